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

type Expected = Pick<RedeemInput, "expected_discount_total" | "expected_total">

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
      return refusalOf(pricing, request) ?? draftOf(pricing, cart)
    },
  })
  // A repeat is answered only with what an equal request made, so that too came from a cart.
  return result as RedemptionResult<CartRedemption>
}

function refusalOf({ evaluation, refusedCode }: Pricing, expected: Expected): MedusaError | undefined {
  const changed = (what: string, now: number, shown = now): MedusaError | undefined => {
    if (now === shown) return undefined
    const message = `The ${what} is now ${now}, not the expected ${shown}. Show the new price and try again.`
    return new MedusaError("conflict", message, "price_changed", { details: { evaluation } })
  }
  if (refusedCode && expected.expected_discount_total === undefined) return codeRefused(refusedCode, { evaluation })
  return (
    changed("discount", evaluation.discount_total, expected.expected_discount_total) ??
    changed("total", evaluation.total, expected.expected_total)
  )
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
