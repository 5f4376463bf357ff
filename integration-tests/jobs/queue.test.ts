import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import { gate, queueDrained } from "../support/messaging.js"

test("a key replaces the job that waits, and leaves the one that runs", async () => {
  await using app = await createTestApp()
  const queue = app.container.resolve("job_queue")
  const work = gate()
  const ran: unknown[] = []
  queue.handle("keyed", (payload) => (ran.push(payload), work.pass()))
  const job = (payload: unknown, delaySeconds = 0) => ({ name: "keyed", key: "k", payload, delaySeconds })

  await queue.enqueue(job(["replaced"], 3600))
  await queue.enqueue([job(["replaced in its batch"]), job(["first"])])
  await work.reached()
  await queue.enqueue(job(["second"]))
  work.open()
  await queueDrained(app)

  expect(ran).toEqual([["first"], ["second"]])
})

test("workers leave the process's signals to their host", async () => {
  const listeners = () => ["SIGTERM", "SIGINT"].map((signal) => process.listenerCount(signal))
  const before = listeners()
  await using app = await createTestApp()
  app.container.resolve("job_queue").handle("nothing", async () => undefined)
  await app.container.resolve("job_queue").enqueue({ name: "nothing", payload: null })
  await queueDrained(app)

  expect(listeners()).toEqual(before)
})
