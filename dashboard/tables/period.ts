import { DAY_MILLISECONDS, instantOf } from "../format/times.js"
import { useTimeZone } from "../session/time-zone.js"
import type { ListState } from "./list-state.js"

/** The days chosen in a `PeriodFilter`, both included, as a filter on `created_at`. */
export function usePeriod(list: ListState): { $gte?: string; $lt?: string } {
  const timeZone = useTimeZone()
  const startOf = (name: string, daysLater: number): string | undefined => {
    const day = Date.parse(/^[12]\d{3}-\d\d-\d\d$/.exec(list.get(name) ?? "")?.[0] ?? "")
    if (Number.isNaN(day)) return undefined
    return instantOf(new Date(day + daysLater * DAY_MILLISECONDS).toISOString().slice(0, 16), timeZone)
  }
  return { $gte: startOf("from", 0), $lt: startOf("to", 1) }
}
