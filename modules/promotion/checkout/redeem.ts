import { MedusaError, validate } from "../../../framework/index.js"
import { type Draft, record } from "../ledger/record.js"
import type { CartRedemption, RedemptionResult } from "../ledger/redemption-record.js"
import { requestHashOf } from "../ledger/request-hash.js"
import { fraction } from "../money/fraction.js"
import type { Rejection } from "../pricing/evaluation.js"
import { measureCart, type MeasuredCart } from "../pricing/measure-cart.js"
import type { Pricing } from "../pricing/quote.js"
import { type CheckoutDependencies, priceCart } from "./price-cart.js"
import { RedeemInput } from "./requests.js"

export async function redeem(
  dependencies: CheckoutDependencies,
  input: RedeemInput,
): Promise<RedemptionResult<CartRedemption>> {
  const request = validate(RedeemInput, input, "input")
  const cart = measureCart(request.cart)
  const result = await record(dependencies, {
    reference: request.reference,
    requestHash: requestHashOf(request),
    holdSeconds: request.hold_until_settled ? Infinity : request.hold_seconds,
    async draft(attempt, at) {
      const pricing = await priceCart(dependencies, { cart, codes: request.promo_codes, at, attempt })
      return refusalOf(pricing, request.expected_discount_total) ?? draftOf(pricing, cart)
    },
  })
  // A repeat is answered only with what an equal request made, so that too came from a cart.
  return result as RedemptionResult<CartRedemption>
}

function refusalOf({ evaluation, refusedCode }: Pricing, expectedTotal: number | undefined): MedusaError | undefined {
  if (expectedTotal === undefined) return refusedCode && codeRefused(refusedCode, { evaluation })
  if (evaluation.discount_total === expectedTotal) return undefined
  const message = `The discount is now ${evaluation.discount_total}, not the expected ${expectedTotal}. Show the new price and try again.`
  return new MedusaError("conflict", message, "price_changed", { details: { evaluation } })
}

export function codeRefused({ code, reason, message }: Rejection, details?: Record<string, unknown>): MedusaError {
  return new MedusaError("not_allowed", `The code ${JSON.stringify(code)} does not apply. ${message}`, reason, {
    details,
  })
}

function draftOf({ evaluation, applied }: Pricing, { customer, currency }: MeasuredCart): Draft {
  return {
    fields: { customer_id: customer.id ?? null, ...evaluation },
    spendings: applied.map(({ contender: { terms, meters }, discount }) => {
      return { terms, meters, amount: fraction(discount.total, currency.scale) }
    }),
  }
}
