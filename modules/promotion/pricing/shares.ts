import { compare, type Fraction, fraction, multiply, sum } from "../money/fraction.js"
import type { Line } from "./line.js"

/** In minor units. */
export type Share = readonly [line: Line, amount: Fraction]

/** One promotion's amounts before rounding, in cart order. Each has its own denominator, which keeps it short. */
export interface Shares {
  readonly parts: readonly Share[]
  readonly total: Fraction
}

/** With a `ceiling`, scales every amount alike so that they add up to that at most. */
export function sharesOf(amounts: readonly Share[], ceiling?: Fraction): Shares {
  const parts = amounts.filter(([, amount]) => amount.numerator > 0n)
  const total = sum(parts.map(([, amount]) => amount))
  if (!ceiling || compare(total, ceiling) <= 0) return { parts, total }
  const exactScale = multiply(ceiling, fraction(total.denominator, total.numerator))
  const scale = shortStandIn(exactScale, finestDistinction(parts))
  return { parts: parts.map(([line, amount]) => [line, multiply(amount, scale)]), total: ceiling }
}

/**
 * Rounding only compares a scaled amount, or the difference of two, with a whole number. That is to compare the scale
 * with a fraction whose denominator is at most this.
 */
function finestDistinction(parts: readonly Share[]): bigint {
  let [numerator, denominator] = [1n, 1n]
  for (const [, amount] of parts) {
    if (amount.numerator > numerator) numerator = amount.numerator
    if (amount.denominator > denominator) denominator = amount.denominator
  }
  return numerator * denominator
}

/**
 * A fraction that compares as `value` does with every fraction whose denominator is at most `bound`: the first
 * convergent of its continued fraction that is finer than those. Over many lines, `value` has thousands of digits.
 */
function shortStandIn(value: Fraction, bound: bigint): Fraction {
  let { numerator: dividend, denominator: divisor } = value
  let [previous, convergent] = [fraction(0n, 1n), fraction(1n, 0n)]
  while (divisor !== 0n && convergent.denominator <= bound) {
    const term = dividend / divisor
    const next = fraction(
      term * convergent.numerator + previous.numerator,
      term * convergent.denominator + previous.denominator,
    )
    ;[previous, convergent, dividend, divisor] = [convergent, next, divisor, dividend - term * divisor]
  }
  return convergent
}
