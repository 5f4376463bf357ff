export const DAY_MILLISECONDS = 86_400_000

export function formatTime(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleString("en-US", {
    timeZone,
    timeZoneName: "short",
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  })
}

/** A calendar date such as 2031-03-01, which belongs to no zone. */
export function formatDay(date: string): string {
  return new Date(date).toLocaleDateString("en-US", { timeZone: "UTC", month: "short", day: "numeric" })
}

function offsetAt(milliseconds: number, timeZone: string): number {
  const name = new Date(milliseconds).toLocaleString("en-US", { timeZone, timeZoneName: "longOffset" })
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(name) ?? []
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000
}

/** What the clocks of a zone show at an instant, like 2031-03-01T09:30. */
export function wallTimeOf(instant: string, timeZone: string): string {
  const milliseconds = Date.parse(instant)
  return new Date(milliseconds + offsetAt(milliseconds, timeZone)).toISOString().slice(0, 16)
}

/** A time that the clocks show twice is the first of the two. One that they skip moves on by the gap. */
export function instantOf(wallTime: string, timeZone: string): string {
  const asIfUtc = Date.parse(`${wallTime}Z`)
  const before = offsetAt(asIfUtc - DAY_MILLISECONDS, timeZone)
  const after = offsetAt(asIfUtc + DAY_MILLISECONDS, timeZone)
  const offset = [before, after].find((each) => offsetAt(asIfUtc - each, timeZone) === each) ?? before
  return new Date(asIfUtc - offset).toISOString()
}

/** The last `count` dates in a zone, oldest first. */
export function daysUpTo(instant: string, count: number, timeZone: string): string[] {
  const last = Date.parse(wallTimeOf(instant, timeZone).slice(0, 10))
  return Array.from({ length: count }, (_, at) =>
    new Date(last - (count - 1 - at) * DAY_MILLISECONDS).toISOString().slice(0, 10),
  )
}
