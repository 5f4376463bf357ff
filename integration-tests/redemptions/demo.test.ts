import { expect, test } from "vitest"
import { mustRun } from "../support/processes.js"

test("the demo prints a receipt, and a second order refused for its budget", async () => {
  const story = await mustRun(process.execPath, ["scripts/demo.js"])
  expect(story).toMatch(/WELCOME +-€13\.05\n +Total +€52\.20/)
  expect(story).toContain("refused with customer_budget_exceeded: she has €6.95 left")
})
