import { toMajorUnits } from "../money/minor-units.js"
import { codeOf } from "./candidate.js"
import type { Adjustment, Evaluation, Rejection } from "./evaluation.js"
import type { MeasuredCart } from "./measure-cart.js"
import type { Stack } from "./stack.js"

export function describeOffer(
  { applied, gross, net }: Stack,
  rejected: Rejection[],
  { currency }: MeasuredCart,
): Evaluation {
  const major = (minorUnits: bigint): number => toMajorUnits(minorUnits, currency)
  const adjustments = applied.flatMap(({ contender, discount }) => {
    const { id: promotion_id, is_tax_inclusive } = contender.terms
    const code = codeOf(contender)
    return discount.lines.map(({ line, amount }): Adjustment => {
      return line.kind === "items"
        ? { code, promotion_id, item_id: line.id, amount: major(amount), is_tax_inclusive }
        : { code, promotion_id, shipping_method_id: line.id, amount: major(amount), is_tax_inclusive }
    })
  })
  return {
    currency_code: currency.code,
    discount_total: major(applied.reduce((sum, { discount }) => sum + discount.total, 0n)),
    tax_total: major(gross - net),
    total: major(gross),
    adjustments,
    applied: applied.map(({ contender, discount }) => ({
      code: codeOf(contender),
      promotion_id: contender.terms.id,
      amount: major(discount.total),
    })),
    rejected,
  }
}
