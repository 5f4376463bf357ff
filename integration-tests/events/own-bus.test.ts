import { AbstractEventBusModuleService, type CommittedEvent, Module, Modules } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import { MESSAGING_PROJECT, queueDrained, sql } from "../support/messaging.js"

const using = (service: never) => ({ modules: [{ resolve: Module(Modules.EVENT_BUS, { service }) }] })

class BrokerBus extends AbstractEventBusModuleService {
  readonly published: CommittedEvent[] = []
  isDown = false

  async emit(events: CommittedEvent[]) {
    if (this.isDown) throw new Error("The broker is down.")
    this.published.push(...events)
    for (const event of events) {
      for (const subscriber of this.eventToSubscribersMap.get(event.name) ?? []) await subscriber(event)
    }
  }
}

test("a project's bus gets every committed event, subscribed to or not, and serves the subscriber files", async () => {
  await using app = await createTestApp({ directory: MESSAGING_PROJECT, config: using(BrokerBus as never) })
  using printed = vi.spyOn(console, "log").mockImplementation(() => undefined)
  const bus = app.container.resolve("event_bus")
  const { published } = bus as unknown as BrokerBus

  await bus.emit("nobody.listens", { n: 1 })
  await bus.emit([{ eventName: "note.written", data: { text: "hello" } }])
  const undone = app.container.resolve("database").transaction(async () => {
    await bus.emit("rolled.back")
    throw new Error("undone")
  })
  await expect(undone).rejects.toThrow("undone")
  await queueDrained(app)

  expect(published).toContainEqual(expect.objectContaining({ name: "nobody.listens", data: { n: 1 } }))
  expect(published.map((event) => event.name)).not.toContain("rolled.back")
  expect(printed).toHaveBeenCalledWith(expect.stringMatching(/^finished hello evt_/))
  expect(await app.admin.get("/admin/failed-events")).toMatchObject({ status: 400, body: { type: "not_allowed" } })
})

test("an event is kept while the project's bus refuses it", async () => {
  await using app = await createTestApp({ config: using(BrokerBus as never), logLevel: "silent" })
  const broker = app.container.resolve("event_bus") as unknown as BrokerBus
  broker.isDown = true
  await app.container.resolve("event_bus").emit("kept")
  const waiting = "select id from job_queue.jobs where last_error is not null"
  await vi.waitUntil(async () => (await sql(app, waiting)).length > 0, 30_000)

  broker.isDown = false
  await sql(app, `select job_queue.reschedule_jobs(array(${waiting}), now())`)
  await queueDrained(app)

  expect(broker.published.filter((event) => event.name === "kept")).toHaveLength(1)
})
