/** Spreadsheets read these as truth values, in one language or another. */
const TRUTH = /^(true|false|wahr|falsch|vrai|faux|verdadero|verdadeiro|falso|vero|waar|onwaar)$/i
const NUMBER_TIME_OR_MONEY = /^([\d.,]+e[+-]?\d+|\d\d?(:\d\d)* ?[ap]m?|(chf|eur|usd|kr) ?[\d.,]+)$/i
/** Under a table, this is no code, and as one it would be easy to guess. */
export const SUM_LABEL = /^((grand |sub)?totals?|sum|summe|gesamt)(:\s*\d*)?$/i
const MONTH_LOCALES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl"]

let monthPrefixes: Set<string> | undefined

function isMonthName(letters: string): boolean {
  monthPrefixes ??= new Set(
    MONTH_LOCALES.flatMap((locale) => {
      const format = new Intl.DateTimeFormat(locale, { month: "long", timeZone: "UTC" })
      const names = Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2001, month)).toLowerCase())
      return names.flatMap((name) => Array.from(name.slice(2), (_, extra) => name.slice(0, 3 + extra)))
    }),
  )
  return monthPrefixes.has(letters.toLowerCase())
}

function wouldBeConverted(text: string): boolean {
  if (!/^[\p{L}\p{N}]/u.test(text) || TRUTH.test(text) || NUMBER_TIME_OR_MONEY.test(text)) return true
  const [letters = "", more] = text.match(/\p{L}+/gu) ?? []
  if (letters === "") return true
  return more === undefined && letters !== text && isMonthName(letters)
}

/** Puts an apostrophe before text that a spreadsheet would take for a formula, a number or a date. */
export function markAsText(text: string): string {
  return text !== "" && (wouldBeConverted(text) || SUM_LABEL.test(text) || /^sep=/i.test(text)) ? `'${text}` : text
}

/** Undoes `markAsText`, and the other common way to keep leading zeros: `="007"`. */
export function unmark(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell)
}
