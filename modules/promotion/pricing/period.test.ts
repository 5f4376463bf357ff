import { expect, test } from "vitest"
import { periodAround } from "./period.js"

test.each([
  ["a day of 23 hours", "day", "Europe/Berlin", "2030-03-31T12:00Z", "2030-03-30T23:00Z", "2030-03-31T22:00Z"],
  ["a day of 25 hours", "day", "Europe/Berlin", "2030-10-27T22:59Z", "2030-10-26T22:00Z", "2030-10-27T23:00Z"],
  ["a day with no midnight", "day", "America/Sao_Paulo", "2018-11-04T12:00Z", "2018-11-04T03:00Z", "2018-11-05T02:00Z"],
  ["a day with two midnights", "day", "America/Havana", "2022-11-06T05:30Z", "2022-11-06T04:00Z", "2022-11-07T05:00Z"],
  ["a week, on its Sunday", "week", "America/New_York", "2030-03-11T03:59Z", "2030-03-04T05:00Z", "2030-03-11T04:00Z"],
  ["a leap February", "month", "Asia/Kathmandu", "2032-02-10T00:00Z", "2032-01-31T18:15Z", "2032-02-29T18:15Z"],
  [
    "a year, at its first instant",
    "year",
    "Pacific/Kiritimati",
    "2029-12-31T10:00Z",
    "2029-12-31T10:00Z",
    "2030-12-31T10:00Z",
  ],
])("the period is right for %s", (_, every, time_zone, time, start, end) => {
  const reset = { every, time_zone }
  const period = periodAround(Date.parse(time), reset)
  expect(period).toEqual({ start: Date.parse(start), end: Date.parse(end) })
  expect(periodAround(period.end, reset).start).toBe(period.end)
  expect(periodAround(period.start - 1, reset).end).toBe(period.start)
})
