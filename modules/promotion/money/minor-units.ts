import { minorDigitsOf } from "./currencies.js"

export interface Currency {
  /** In lower case. */
  readonly code: string
  /** Minor units in one major unit: 100 cents to the euro. */
  readonly scale: bigint
}

/** Up to here, every amount has a JSON number of its own. */
export const MAX_MINOR_UNITS = 10n ** 15n

export function currencyOf(code: string): Currency {
  const digits = minorDigitsOf(code)
  if (digits === undefined) throw new RangeError(`${code} is not an ISO 4217 currency`)
  return { code: code.toLowerCase(), scale: 10n ** BigInt(digits) }
}

/** Both operands are exact and IEEE division rounds correctly, so this is the number that the decimal parses to. */
export function toMajorUnits(minorUnits: bigint, currency: Currency): number {
  return Number(minorUnits) / Number(currency.scale)
}
