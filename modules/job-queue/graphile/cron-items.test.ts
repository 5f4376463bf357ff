import { expect, test } from "vitest"
import { cronItemsOf, withLatestTurn } from "./cron-items.js"

test.for([
  ["* * * * *", "10:45:00", "10:44:00"],
  ["*/10 * * * *", "10:40:00", "10:30:00"],
  ["50 9 21 12 1", "09:50:00", "09:49:00"],
] as const)("at 10:45:30, catching up on %s reaches %s and not %s", async ([cron, reached, left]) => {
  const at = (time: string) => new Date(`2026-12-21T${time}Z`)
  const now = at("10:45:30")
  const [item] = await cronItemsOf([{ name: "report", jobName: "report", cron }])

  const earliest = now.getTime() - withLatestTurn(item!, now).options.backfillPeriod

  expect(earliest).toBeLessThanOrEqual(at(reached).getTime())
  expect(earliest).toBeGreaterThan(at(left).getTime())
})
