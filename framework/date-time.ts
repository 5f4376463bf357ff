const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[+-]\d\d:?\d\d))?$/i

export const DATE_TIME_HINT = "a date such as 2031-03-01, or a time with an offset such as 2031-03-01T09:00:00Z"

/** A bare date is midnight UTC. A time with no offset, or a day that does not exist, gives nothing. */
export function parseDateTime(text: string): Date | undefined {
  const [, year, month, day, hour] = DATE_TIME.exec(text) ?? []
  if (year === undefined || Number(hour) > 23) return undefined
  // JavaScript would turn 30 February into 2 March.
  if (new Date(`${year}-${month ?? ""}-${day ?? ""}`).getUTCDate() !== Number(day)) return undefined
  const date = new Date(text.replace(" ", "T").toUpperCase())
  return isStorableDate(date) ? date : undefined
}

export function isStorableDate(date: Date): boolean {
  const year = date.getUTCFullYear()
  return year >= 1 && year <= 9999
}
