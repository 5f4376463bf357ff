import { setImmediate } from "node:timers/promises"
import { expect, test } from "vitest"
import { FairQueue } from "./fair-queue.js"

test("lanes take turns, a full one refuses, and a failure holds nobody up", async () => {
  const queue = new FairQueue({ concurrency: 1, maxLaneLength: 3 })
  const order: string[] = []
  const run = (name: string) =>
    queue.run(name[0]!, async () => {
      order.push(name)
      await setImmediate()
      order.push("end")
      if (name === "a1") throw new Error("failed")
    })

  const outcomes = await Promise.allSettled(["a1", "a2", "a3", "a4", "b1", "b2"].map(run))

  expect(order).toEqual(["a1", "b1", "a2", "b2", "a3"].flatMap((name) => [name, "end"]))
  expect(outcomes[3]).toMatchObject({ reason: { type: "rate_limited" } })
  await expect(run("a5")).resolves.toBeUndefined()
})
