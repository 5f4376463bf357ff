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
  /** What is left to pay, in minor units. */
  readonly gross: bigint
  readonly net: bigint
}

/** A stack in the making. Each promotion goes on whole or not at all. */
export class Stacking {
  readonly #cart: MeasuredCart
  readonly #balances: Balances
  readonly #allowance: Allowance
  readonly #applied: Application[]

  private constructor(cart: MeasuredCart, balances: Balances, allowance: Allowance, applied: Application[]) {
    this.#cart = cart
    this.#balances = balances
    this.#allowance = allowance
    this.#applied = applied
  }

  static on(cart: MeasuredCart, usage: Usage): Stacking {
    return new Stacking(cart, new Balances(), new Allowance(usage), [])
  }

  /** What `contender` would give next, or why it would not. Changes nothing. */
  consider(contender: Contender): Application | Refusal {
    const discount = discountOf(contender.terms, contender.scope, this.#cart, this.#balances)
    if (discount.total === 0n) return { reason: "no_eligible_items" }
    const amount = fraction(discount.total, this.#cart.currency.scale)
    return this.#allowance.refusalOf(contender.meters, amount) ?? { contender, discount }
  }

  add(application: Application): this {
    const { contender, discount } = application
    applyDiscount(discount, this.#balances)
    this.#allowance.charge(contender.meters, fraction(discount.total, this.#cart.currency.scale))
    this.#applied.push(application)
    return this
  }

  copy(): Stacking {
    return new Stacking(this.#cart, this.#balances.copy(), this.#allowance.copy(), [...this.#applied])
  }

  finish(): Stack {
    const left = (basis: "gross" | "net"): bigint => this.#cart[basis] - this.#balances.reductionOf(basis)
    return { applied: this.#applied, gross: left("gross"), net: left("net") }
  }
}
