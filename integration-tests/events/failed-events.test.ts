import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { eventually, listen, queueDrained, sql } from "../support/messaging.js"

const options = { attempts: 2, backoff: 0, forgetSubscriberAfter: 1 }
let app: TestApp

beforeAll(async () => {
  app = await createTestApp({
    config: { modules: [{ resolve: "medusa-like/event-bus", options }] },
    logLevel: "silent",
  })
})
afterAll(() => app[Symbol.asyncDispose]())

const failedNamed = async (name: string) =>
  (await app.admin.get(`/admin/failed-events?name=${name}`)).body.failed_events

async function givenFailures(name: string, data: unknown[], emitOptions = {}) {
  const subscriber = { isMended: false, delivered: [] as { id: string }[] }
  const bus = app.container.resolve("event_bus")
  await bus.subscribe(
    name,
    (event) => {
      if (!subscriber.isMended) throw new Error("mail server\0 is down")
      subscriber.delivered.push(event)
    },
    { subscriberId: "mailer" },
  ).ready
  await bus.emit(data.map((one) => ({ name, data: one, options: emitOptions })))
  await queueDrained(app)
  return subscriber
}

test("an event that keeps failing is listed, and a retry gives it to that subscriber alone, once", async () => {
  const bystander = listen(app, "invoice")
  const mailer = await givenFailures("invoice", [{ to: "a\0b" }])
  const [failed] = await failedNamed("invoice")
  expect(failed).toEqual({
    id: expect.stringMatching(/^fevt_/),
    event_id: bystander.events[0]!.id,
    name: "invoice",
    subscriber_id: "mailer",
    data: { to: "a\0b" },
    attempts: 2,
    error: "mail server\uFFFD is down",
    created_at: expect.any(String),
    updated_at: expect.any(String),
    deleted_at: null,
  })
  expect((await app.admin.get(`/admin/failed-events/${failed.id}`)).body).toEqual({ failed_event: failed })

  mailer.isMended = true
  const retry = () => app.admin.post(`/admin/failed-events/${failed.id}/retry`)
  const replies = await Promise.all([retry(), retry()])
  await queueDrained(app)

  expect(replies.map((reply) => reply.status).toSorted()).toEqual([200, 404])
  expect(mailer.delivered).toEqual(bystander.events)
  expect(bystander.events).toHaveLength(1)
  expect(await failedNamed("invoice")).toEqual([])
})

test("all failed events of one name are retried at once, and others are left", async () => {
  const mailer = await givenFailures(
    "receipt",
    Array.from({ length: 501 }, (_, n) => n),
    { attempts: 1 },
  )
  await givenFailures("reminder", [1], { attempts: 1 })
  mailer.isMended = true

  expect((await app.admin.post("/admin/failed-events/retry", { name: "receipt" })).body).toEqual({ retried: 501 })
  await queueDrained(app)

  expect(mailer.delivered).toHaveLength(501)
  expect(await failedNamed("reminder")).toMatchObject([{ attempts: 1 }])
})

test("events for a subscriber that is gone for good are listed, can be deleted, and stop being stored", async () => {
  const bus = app.container.resolve("event_bus")
  {
    await using oldRelease = await createTestApp({ databaseUrl: app.databaseUrl, workerMode: "server" })
    await listen(oldRelease, "legacy", "removed").subscription.ready
    await oldRelease.container.resolve("event_bus").emit("legacy")
  }
  await eventually(async () =>
    expect(await sql(app, "select from event_subscription where subscriber_id = 'removed'")).toEqual([]),
  )
  await queueDrained(app)
  await bus.emit("legacy")
  await queueDrained(app)

  const listed = await failedNamed("legacy")
  expect(listed).toMatchObject([{ subscriber_id: "removed", error: "No running process has this subscriber." }])
  const path = `/admin/failed-events/${listed[0].id}`
  expect(await app.admin.post(`${path}/retry`)).toMatchObject({ status: 400, body: { code: "subscriber_missing" } })
  expect((await app.admin.delete(path)).body).toMatchObject({ deleted: true })
  expect((await app.admin.get(path)).status).toBe(404)
})

test("an event that has brought down its worker again and again is listed instead of run", async () => {
  const { events } = listen(app, "poison")
  await app.container.resolve("event_bus").emit("poison", null, { delay: 3600 })
  await sql(app, "select job_queue.reschedule_jobs(array(select id from job_queue.jobs), now(), attempts => 15)")

  await eventually(async () =>
    expect(await failedNamed("poison")).toMatchObject([{ error: "It was interrupted 15 times." }]),
  )
  expect(events).toEqual([])
})

test("the routes refuse strangers, unknown ids and unknown fields", async () => {
  expect((await app.client().get("/admin/failed-events")).status).toBe(401)
  expect((await app.client().post("/admin/failed-events/retry")).status).toBe(401)
  expect((await app.admin.post("/admin/failed-events/fevt_none/retry")).status).toBe(404)
  expect((await app.admin.post("/admin/failed-events/retry", { names: "x" })).status).toBe(400)
  expect((await app.admin.post("/admin/failed-events/retry", { name: "a\0" })).status).toBe(400)
  expect((await app.admin.get("/admin/failed-events?order=data")).status).toBe(400)
  expect((await app.admin.delete("/admin/failed-events/%00")).status).toBeLessThan(500)
})
