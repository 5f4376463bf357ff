import { compare, fraction, roundHalfUp } from "../money/fraction.js"
import type { Line } from "./line.js"
import type { Shares } from "./shares.js"

export interface LineAmount {
  readonly line: Line
  /** In minor units. */
  readonly amount: bigint
}

/**
 * Whole minor units that add up to the exact total rounded half up. Each share is rounded down, and the spare units go
 * to the largest remainders, ties to the earlier line, unless that line has no room for one more.
 */
export function roundShares(shares: Shares, roomOf: (line: Line) => bigint): LineAmount[] {
  const rounded = shares.parts.map(([line, { numerator, denominator }]) => {
    const amount = numerator / denominator
    return { line, amount, remainder: fraction(numerator - amount * denominator, denominator) }
  })
  const spare = rounded.reduce((left, { amount }) => left - amount, roundHalfUp(shares.total))
  if (spare > 0n) {
    const takers = rounded
      .filter(({ line, amount }) => amount < roomOf(line))
      .sort((a, b) => compare(b.remainder, a.remainder))
    for (const taker of takers.slice(0, Number(spare))) taker.amount++
  }
  return rounded.filter(({ amount }) => amount > 0n)
}
