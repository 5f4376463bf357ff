import {
  type Fraction,
  fraction,
  fromDecimal,
  min,
  multiply,
  roundDown,
  roundHalfUp,
  times,
} from "../money/fraction.js"
import type { Balances } from "./balances.js"
import { playRounds, type Units } from "./buy-get.js"
import type { Basis, Line } from "./line.js"
import type { MeasuredCart } from "./measure-cart.js"
import { cheapestFirst } from "./price-order.js"
import { type LineAmount, roundShares } from "./round.js"
import { allHold } from "./rules.js"
import { type Share, sharesOf } from "./shares.js"
import type { Terms } from "./terms.js"
import { valueFor } from "./tiers.js"

/** What one promotion would take from a cart in its present state. */
export interface Discount {
  readonly basis: Basis
  readonly lines: readonly LineAmount[]
  /** In minor units. */
  readonly total: bigint
  readonly unitsUsed: Units | undefined
}

/** The lines that a promotion can act on. They do not depend on other promotions. */
export interface Scope {
  readonly basis: Basis
  readonly targets: readonly Line[]
  readonly buyable: readonly Line[]
}

export function scopeOf(terms: Terms, cart: MeasuredCart): Scope {
  const basis = terms.is_tax_inclusive ? "gross" : "net"
  const lines = terms.method.target_type === "shipping_methods" ? cart.shipping_methods : cart.items
  return {
    basis,
    targets: lines.filter((line) => line.isDiscountable && line[basis] > 0n && allHold(terms.target_rules, line.facts)),
    buyable: terms.type === "buyget" ? cart.items.filter((line) => allHold(terms.buy_rules, line.facts)) : [],
  }
}

export function discountOf(terms: Terms, scope: Scope, cart: MeasuredCart, balances: Balances): Discount {
  const { method } = terms
  const { basis, targets } = scope
  const { scale } = cart.currency
  const restOf = (line: Line): Fraction => balances.restOf(line, basis)
  const value = fromDecimal(valueFor(method, targets, basis, cart.currency))

  const onUnits = (unitsOf: (line: Line) => number | undefined): Share[] =>
    targets.map((line) => {
      const units = BigInt(unitsOf(line) ?? 0)
      const quantity = BigInt(line.quantity)
      const reach = units === quantity ? restOf(line) : min(restOf(line), fraction(line[basis] * units, quantity))
      if (method.type === "fixed") return [line, min(times(value, scale * units), reach)]
      return [line, multiply(reach, fraction(value.numerator, value.denominator * 100n))]
    })

  const rounds =
    terms.type === "buyget"
      ? playRounds(method, { ...scope, freeUnitsOf: (line) => balances.freeUnitsOf(line) })
      : undefined
  const maxQuantity = method.max_quantity ?? Infinity

  let amounts: Share[]
  let ceiling: Fraction | undefined
  if (rounds) {
    amounts = onUnits((line) => rounds.rewarded.get(line))
  } else if (method.allocation === "each") {
    amounts = onUnits((line) => Math.min(line.quantity, maxQuantity))
  } else if (method.allocation === "once") {
    const withRest = targets.filter((line) => restOf(line).numerator > 0n)
    const units = cheapestUnits(withRest, maxQuantity)
    amounts = onUnits((line) => units.get(line))
  } else if (method.type === "percentage") {
    amounts = onUnits((line) => line.quantity)
  } else {
    amounts = targets.map((line) => [line, restOf(line)])
    ceiling = times(value, scale)
  }
  if (method.max_discount_amount !== null) {
    // Rounded down first, or rounding the total could pass a cap that has too many decimals.
    const cap = fraction(roundDown(times(fromDecimal(method.max_discount_amount), scale)))
    ceiling = min(ceiling ?? cap, cap)
  }

  const lines = roundShares(sharesOf(amounts, ceiling), (line) => roundHalfUp(restOf(line)))
  return { basis, lines, total: lines.reduce((sum, { amount }) => sum + amount, 0n), unitsUsed: rounds?.used }
}

function cheapestUnits(lines: readonly Line[], count: number): Units {
  const units: Units = new Map()
  let left = count
  for (const line of cheapestFirst(lines)) {
    units.set(line, Math.min(line.quantity, left))
    left = Math.max(0, left - line.quantity)
  }
  return units
}

export function applyDiscount({ basis, lines, unitsUsed }: Discount, balances: Balances): void {
  for (const { line, amount } of lines) balances.take(line, basis, amount)
  for (const [line, units] of unitsUsed ?? []) balances.useUnits(line, units)
}
