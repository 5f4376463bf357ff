import fc from "fast-check"
import { expect, test } from "vitest"
import { daysUpTo, instantOf, wallTimeOf } from "./times.js"

test("the time shown for an instant, typed again, shows the same and is never later", () => {
  const zones = fc.constantFrom(
    "UTC",
    "Europe/Berlin",
    "America/St_Johns",
    "Australia/Lord_Howe",
    "Pacific/Kiritimati",
    "Pacific/Pago_Pago",
  )
  fc.assert(
    fc.property(fc.integer({ min: 16_000_000, max: 40_000_000 }), zones, (minutes, zone) => {
      const instant = new Date(minutes * 60_000).toISOString()
      const typed = instantOf(wallTimeOf(instant, zone), zone)
      expect(wallTimeOf(typed, zone)).toBe(wallTimeOf(instant, zone))
      expect([0, 30, 60]).toContain(minutes - Date.parse(typed) / 60_000)
    }),
    { seed: 8 },
  )
})

test.for([
  ["2026-08-01T00:00", "Asia/Dubai", "2026-07-31T20:00:00.000Z"],
  ["2026-01-01T00:00", "America/St_Johns", "2026-01-01T03:30:00.000Z"],
  ["2026-03-29T02:30", "Europe/Berlin", "2026-03-29T01:30:00.000Z"],
  ["2026-03-29T03:00", "Europe/Berlin", "2026-03-29T01:00:00.000Z"],
  ["2026-10-25T02:30", "Europe/Berlin", "2026-10-25T00:30:00.000Z"],
])("%s in %s is %s", ([wallTime, zone, instant]) => {
  expect(instantOf(wallTime, zone)).toBe(instant)
})

test("the last days end with today in the zone, not in UTC", () => {
  expect(daysUpTo("2026-03-01T02:00:00Z", 2, "America/Los_Angeles")).toEqual(["2026-02-27", "2026-02-28"])
})
