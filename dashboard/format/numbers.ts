const LOCALE = "en-US"
/** More than any currency has, so that an amount is never shown rounded. */
const MAX_DECIMALS = 6

export function formatNumber(value: number): string {
  return value.toLocaleString(LOCALE, { maximumFractionDigits: MAX_DECIMALS })
}

/** Without a currency, or with one that is half typed, it is a plain number. */
export function formatMoney(amount: number, currency: string | null | undefined): string {
  if (!currency || !/^[a-z]{3}$/i.test(currency)) return formatNumber(amount)
  return amount.toLocaleString(LOCALE, { style: "currency", currency, maximumFractionDigits: MAX_DECIMALS })
}

/** Like "1 use" and "1,200 uses". */
export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`
}

/** Adds amounts for display, without the stray digits that adding floats leaves. */
export function sumOf(amounts: readonly number[]): number {
  return Number(amounts.reduce((sum, amount) => sum + amount, 0).toPrecision(15))
}

/** What a number field holds: text while it is empty or half typed. */
export type TypedNumber = number | string

export function numberOrNull(typed: TypedNumber): number | null {
  return typed === "" ? null : Number(typed)
}
