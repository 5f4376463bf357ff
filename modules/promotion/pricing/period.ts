import { LRUCache } from "lru-cache"

export interface Reset {
  every: "day" | "week" | "month" | "year"
  time_zone: string
}

/** Milliseconds since the epoch. The end is exclusive. */
export interface Period {
  readonly start: number
  readonly end: number
}

const SECOND = 1000
export const DAY = 86_400 * SECOND

const calendars = new LRUCache<string, Intl.DateTimeFormat>({
  max: 100,
  memoMethod: (timeZone) =>
    new Intl.DateTimeFormat("en-US", { timeZone, era: "short", year: "numeric", month: "numeric", day: "numeric" }),
})
const latestPeriods = new LRUCache<string, Period>({ max: 1000 })

/** The calendar day, week (from Monday), month or year around `time`. A day may last 23 or 25 hours. */
export function periodAround(time: number, { every, time_zone }: Reset): Period {
  const key = `${every} ${time_zone}`
  const latest = latestPeriods.get(key)
  if (latest && latest.start <= time && time < latest.end) return latest

  const [first, next] = firstDates(new Date(localDateAt(time, time_zone)), every)
  const period = { start: startOfLocalDate(first, time_zone), end: startOfLocalDate(next, time_zone) }
  latestPeriods.set(key, period)
  return period
}

/** A date is held as its midnight in UTC. Unlike `Date.UTC`, this leaves years below 100 alone. */
function dateOf(year: number, monthIndex: number, day: number): number {
  return new Date(0).setUTCFullYear(year, monthIndex, day)
}

function firstDates(date: Date, every: Reset["every"]): [ofThisPeriod: number, ofTheNext: number] {
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()]
  const monday = date.getTime() - ((date.getUTCDay() + 6) % 7) * DAY
  switch (every) {
    case "day":
      return [date.getTime(), date.getTime() + DAY]
    case "week":
      return [monday, monday + 7 * DAY]
    case "month":
      return [dateOf(year, month, 1), dateOf(year, month + 1, 1)]
    case "year":
      return [dateOf(year, 0, 1), dateOf(year + 1, 0, 1)]
  }
}

export function localDateAt(time: number, timeZone: string): number {
  const parts = calendars.memo(timeZone).formatToParts(time)
  const part = (type: Intl.DateTimeFormatPartTypes): string | undefined => parts.find((p) => p.type === type)?.value
  const year = part("era") === "BC" ? 1 - Number(part("year")) : Number(part("year"))
  return dateOf(year, Number(part("month")) - 1, Number(part("day")))
}

/** Searched for rather than computed from an offset, because some zones skip midnight and some have it twice. */
export function startOfLocalDate(date: number, timeZone: string): number {
  let [before, from] = [date - DAY, date + DAY]
  while (from - before > SECOND) {
    const middle = before + Math.floor((from - before) / (2 * SECOND)) * SECOND
    if (localDateAt(middle, timeZone) < date) before = middle
    else from = middle
  }
  return from
}
