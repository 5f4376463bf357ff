import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import { eventually, listen, sql } from "../support/messaging.js"

test("an event nobody names costs no statement, and a transaction's events cost one", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  const bus = app.container.resolve("event_bus")
  const database = app.container.resolve("database")
  await listen(app, "named").subscription.ready
  const execute = vi.spyOn(database, "execute")
  async function statementsFor(name: string) {
    execute.mockClear()
    await database.transaction(async () => {
      for (let n = 0; n < 20; n++) await bus.emit(name, n)
    })
    return execute.mock.calls.length
  }

  // The list of subscribers is read first, and again whenever a busy machine delays the change feed.
  await eventually(async () => expect(await statementsFor("unnamed")).toBe(0))
  await eventually(async () => expect(await statementsFor("named")).toBe(1))
})

test("events are still stored after two thousand million of them", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  listen(app, "many")
  await app.container.resolve("event_bus").emit("many")
  await sql(app, "select setval('job_queue.tasks_id_seq', 2147483647)")

  await app.container.resolve("event_bus").emit("many")

  expect(await app.container.resolve("job_queue").depth()).toMatchObject({ ready: 2 })
})
