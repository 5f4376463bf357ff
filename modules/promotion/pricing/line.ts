import { fraction, fromDecimal, roundHalfUp, times } from "../money/fraction.js"
import type { Currency } from "../money/minor-units.js"

export type LineKind = "items" | "shipping_methods"

/** The price of a line, in minor units. */
export interface LinePrice {
  readonly net: bigint
  readonly gross: bigint
}

export interface Line extends LinePrice {
  readonly id: string
  readonly kind: LineKind
  /** Its place among the lines of its kind. */
  readonly position: number
  readonly quantity: number
  readonly isDiscountable: boolean
  /** What target and buy rules read. */
  readonly facts: object
}

/** Which of a line's amounts a promotion works on. */
export type Basis = "net" | "gross"

interface Taxation {
  tax_rate?: number | null
  is_tax_inclusive?: boolean | null
}

export function priceLine(unitPrice: number, quantity: number, taxation: Taxation, currency: Currency): LinePrice {
  const given = roundHalfUp(times(fromDecimal(unitPrice), currency.scale * BigInt(quantity)))
  if (!taxation.tax_rate) return { net: given, gross: given }
  const { numerator, denominator } = fromDecimal(taxation.tax_rate)
  const [netParts, grossParts] = [100n * denominator, 100n * denominator + numerator]
  return taxation.is_tax_inclusive
    ? { net: roundHalfUp(fraction(given * netParts, grossParts)), gross: given }
    : { net: given, gross: roundHalfUp(fraction(given * grossParts, netParts)) }
}

export function sumOf(lines: readonly Line[], basis: Basis): bigint {
  return lines.reduce((sum, line) => sum + line[basis], 0n)
}

export function unitsIn(lines: readonly Line[]): number {
  return lines.reduce((sum, line) => sum + line.quantity, 0)
}
