import { compareWhole } from "../money/fraction.js"
import type { Line } from "./line.js"

function byNetUnitPrice(a: Line, b: Line): number {
  return compareWhole(a.net * BigInt(b.quantity), b.net * BigInt(a.quantity))
}

// Sorting is stable, so equal prices keep cart order in both directions.

export function cheapestFirst(lines: readonly Line[]): Line[] {
  return lines.toSorted(byNetUnitPrice)
}

export function mostExpensiveFirst(lines: readonly Line[]): Line[] {
  return lines.toSorted((a, b) => byNetUnitPrice(b, a))
}
