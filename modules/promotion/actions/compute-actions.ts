import { z } from "zod"
import { validate } from "../../../framework/index.js"
import { type CheckoutDependencies, priceCart } from "../checkout/price-cart.js"
import { fromDecimal, roundHalfUp, times } from "../money/fraction.js"
import { currencyOf } from "../money/minor-units.js"
import { boundedList, Cart, lineFields, MAX_LINES, MAX_QUANTITY, PromoCodes } from "../pricing/cart-schema.js"
import type { Adjustment, Rejection } from "../pricing/evaluation.js"
import { type MeasuredCart, measurePricedLines, type PricedLine } from "../pricing/measure-cart.js"
import type { ComputedAction } from "./actions.js"

const TotalledLine = z.looseObject({
  ...lineFields,
  quantity: z.int().min(1).max(MAX_QUANTITY).default(1),
  subtotal: z.number().min(0),
  original_total: z.number().min(0).nullish(),
  adjustments: z.array(z.looseObject({ id: z.string(), code: z.string().nullish() })).nullish(),
})
type TotalledLine = z.output<typeof TotalledLine>

const lines = boundedList(TotalledLine, MAX_LINES, "lines").nullish()
const Context = Cart.extend({ items: lines, shipping_methods: lines })

/** A cart whose lines carry their net `subtotal` and gross `original_total`. */
export type ComputeActionContext = z.input<typeof Context>

export interface ComputeActionOptions {
  prevent_auto_promotions?: boolean
}

export async function computeActions(
  dependencies: CheckoutDependencies,
  codes: readonly string[],
  givenContext: ComputeActionContext,
  options: ComputeActionOptions,
): Promise<ComputedAction[]> {
  const context = validate(Context, givenContext, "context")
  const { evaluation } = await priceCart(dependencies, {
    cart: measure(context),
    codes: validate(PromoCodes, codes, "codes"),
    at: dependencies.clock.now(),
    withoutAutomatic: options.prevent_auto_promotions,
  })
  return [...removalsOf(context), ...evaluation.adjustments.map(additionOf), ...evaluation.rejected.flatMap(excessOf)]
}

function measure(context: z.output<typeof Context>): MeasuredCart {
  const currency = currencyOf(context.currency_code)
  const minor = (amount: number): bigint => roundHalfUp(times(fromDecimal(amount), currency.scale))
  const priced = (given: TotalledLine): PricedLine => {
    const price = { net: minor(given.subtotal), gross: minor(given.original_total ?? given.subtotal) }
    return { given, quantity: given.quantity, price }
  }
  return measurePricedLines(context, currency, {
    items: (context.items ?? []).map(priced),
    shipping_methods: (context.shipping_methods ?? []).map(priced),
  })
}

/** An adjustment with no code was not made by a promotion, and stays. */
function removalsOf({ items, shipping_methods }: z.output<typeof Context>): ComputedAction[] {
  const stale = (list: TotalledLine[] | null | undefined): { lineId: string; adjustment_id: string; code: string }[] =>
    (list ?? []).flatMap((line) =>
      (line.adjustments ?? []).flatMap(({ id, code }) => (code ? [{ lineId: line.id, adjustment_id: id, code }] : [])),
    )
  return [
    ...stale(items).map(({ lineId, ...rest }) => ({
      action: "removeItemAdjustment" as const,
      item_id: lineId,
      ...rest,
    })),
    ...stale(shipping_methods).map(({ lineId, ...rest }) => {
      return { action: "removeShippingMethodAdjustment" as const, shipping_method_id: lineId, ...rest }
    }),
  ]
}

function additionOf({ item_id, shipping_method_id = "", code, amount, is_tax_inclusive }: Adjustment): ComputedAction {
  return item_id === undefined
    ? { action: "addShippingMethodAdjustment", shipping_method_id, code, amount, is_tax_inclusive }
    : { action: "addItemAdjustment", item_id, code, amount, is_tax_inclusive }
}

function excessOf({ code, reason }: Rejection): ComputedAction[] {
  if (reason === "usage_limit_reached") return [{ action: "promotionLimitExceeded", code }]
  const isBudget = reason === "budget_exceeded" || reason === "customer_budget_exceeded"
  return isBudget ? [{ action: "campaignBudgetExceeded", code }] : []
}
