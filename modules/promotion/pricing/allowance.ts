import { add, compare, type Fraction, fromDecimal, subtract, toDecimal, ZERO } from "../money/fraction.js"
import { chargeOn, type Meter, type Usage } from "./meters.js"
import type { Refusal } from "./refusal.js"

const REASONS = {
  promotion: "usage_limit_reached",
  code: "usage_limit_reached",
  campaign: "budget_exceeded",
  customer: "customer_budget_exceeded",
} as const

export function isForLimit({ reason }: Refusal): boolean {
  return Object.values<string>(REASONS).includes(reason)
}

/** What is left of each limit while the promotions of one cart draw on it. */
export class Allowance {
  readonly #recorded: Usage
  readonly #withThisCart = new Map<string, Fraction>()

  constructor(recorded: Usage) {
    this.#recorded = recorded
  }

  /** The first of `meters` that has no room for a discount of this many major units. */
  refusalOf(meters: readonly Meter[], discount: Fraction): Refusal | undefined {
    for (const meter of meters) {
      if (meter.limit === null) continue
      const remaining = subtract(fromDecimal(meter.limit), this.#usedOf(meter))
      if (compare(chargeOn(meter, discount), remaining) > 0) {
        return { reason: REASONS[meter.kind], details: { remaining: Math.max(0, toDecimal(remaining)) } }
      }
    }
    return undefined
  }

  charge(meters: readonly Meter[], discount: Fraction): void {
    for (const meter of meters) {
      if (meter.limit !== null) this.#withThisCart.set(meter.key, add(this.#usedOf(meter), chargeOn(meter, discount)))
    }
  }

  copy(): Allowance {
    const copy = new Allowance(this.#recorded)
    for (const [key, used] of this.#withThisCart) copy.#withThisCart.set(key, used)
    return copy
  }

  #usedOf({ key }: Meter): Fraction {
    return this.#withThisCart.get(key) ?? this.#recorded.get(key) ?? ZERO
  }
}
