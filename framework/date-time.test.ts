import fc from "fast-check"
import { expect, test } from "vitest"
import { parseDateTime } from "./date-time.js"

test.each([
  ["2031-03-01", "2031-03-01T00:00:00.000Z"],
  ["2026-08-01T00:00:00+04:00", "2026-07-31T20:00:00.000Z"],
  ["2031-03-01 09:30-0130", "2031-03-01T11:00:00.000Z"],
  ["2031-03-01t09:30:00.123456z", "2031-03-01T09:30:00.123Z"],
  ["2028-02-29", "2028-02-29T00:00:00.000Z"],
])("%s is %s", (text, expected) => {
  expect(parseDateTime(text)?.toISOString()).toBe(expected)
})

test.each([
  "2031-03-01T09:00:00",
  "2031-02-29",
  "2031-13-01",
  "2031-03-01T24:00:00Z",
  "0000-01-01",
  "1/2/2031",
  "next week",
  "",
])("%j is not a time", (text) => {
  expect(parseDateTime(text)).toBeUndefined()
})

test("every time that is written can be read back", () => {
  const dates = fc.date({ min: new Date("0001-01-01Z"), max: new Date("9999-12-31Z"), noInvalidDate: true })

  fc.assert(
    fc.property(dates, (date) => {
      expect(parseDateTime(date.toISOString())).toEqual(date)
    }),
    { seed: 3 },
  )
})
