import { compare, type Fraction, fraction, leastCommonMultiple } from "../money/fraction.js"
import type { Line } from "./line.js"

/** One promotion's exact amounts in minor units, in cart order, over one denominator. */
export interface Shares {
  readonly parts: readonly { line: Line; numerator: bigint }[]
  readonly denominator: bigint
}

export function sharesOf(amounts: readonly (readonly [Line, Fraction])[]): Shares {
  const positive = amounts.filter(([, amount]) => amount.numerator > 0n)
  const denominator = positive.reduce((common, [, amount]) => leastCommonMultiple(common, amount.denominator), 1n)
  const parts = positive.map(([line, amount]) => ({
    line,
    numerator: amount.numerator * (denominator / amount.denominator),
  }))
  return { parts, denominator }
}

export function totalOf({ parts, denominator }: Shares): Fraction {
  return fraction(
    parts.reduce((sum, part) => sum + part.numerator, 0n),
    denominator,
  )
}

/** Scales every share alike, so that they add up to `ceiling` at most. */
export function cappedAt(shares: Shares, ceiling: Fraction): Shares {
  const total = totalOf(shares)
  if (compare(total, ceiling) <= 0) return shares
  return {
    parts: shares.parts.map(({ line, numerator }) => ({ line, numerator: numerator * ceiling.numerator })),
    denominator: total.numerator * ceiling.denominator,
  }
}
