import { fraction } from "../money/fraction.js"
import { Allowance } from "./allowance.js"
import { Balances } from "./balances.js"
import { applyDiscount, type Discount, discountOf } from "./discount.js"
import type { MeasuredCart } from "./measure-cart.js"
import type { Usage } from "./meters.js"
import type { Refusal } from "./refusal.js"
import type { Contender } from "./screen.js"

export interface Application {
  readonly contender: Contender
  readonly discount: Discount
}

/** A cart priced with some promotions, one on top of the other. */
export interface Stack {
  readonly applied: readonly Application[]
  readonly refused: ReadonlyMap<Contender, Refusal>
  /** What is left to pay, in minor units. */
  readonly gross: bigint
  readonly net: bigint
}

/** Applies `contenders` in the given order, each whole or not at all. */
export function priceStack(contenders: readonly Contender[], cart: MeasuredCart, usage: Usage): Stack {
  const balances = new Balances()
  const allowance = new Allowance(usage)
  const applied: Application[] = []
  const refused = new Map<Contender, Refusal>()

  for (const contender of contenders) {
    const discount = discountOf(contender.terms, contender.scope, cart, balances)
    const amount = fraction(discount.total, cart.currency.scale)
    const refusal: Refusal | undefined =
      discount.total === 0n ? { reason: "no_eligible_items" } : allowance.refusalOf(contender.meters, amount)
    if (refusal) {
      refused.set(contender, refusal)
    } else {
      applyDiscount(discount, balances)
      allowance.charge(contender.meters, amount)
      applied.push({ contender, discount })
    }
  }
  const [gross, net] = [cart.gross - balances.reductionOf("gross"), cart.net - balances.reductionOf("net")]
  return { applied, refused, gross, net }
}
