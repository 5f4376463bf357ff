import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest"
import { type CacheServer, startRedis } from "../support/cache-servers.js"
import { eventually, gate, listen, PROVIDERS, queueDrained, sql } from "../support/messaging.js"

const busOf = (app: TestApp) => app.container.resolve("event_bus")
const config = { modules: [{ resolve: "medusa-like/event-bus", options: { attempts: 3, backoff: 0.01 } }] }

describe.each(PROVIDERS)("events on %s", (provider) => {
  let redis: CacheServer | undefined
  let app: TestApp
  let bus: ReturnType<typeof busOf>
  const instance = (options = {}) => createTestApp({ config, redisUrl: redis?.url, logLevel: "silent", ...options })

  beforeAll(async () => {
    if (provider === "redis") redis = await startRedis()
    app = await instance()
    bus = busOf(app)
  })
  afterAll(async () => {
    for (const resource of [app, redis]) await resource?.[Symbol.asyncDispose]()
  })

  test("every form of emit reaches the subscriber, each with an id of its own", async () => {
    const { events, data } = listen(app, "forms")
    await bus.emit("forms", 1)
    await bus.emit({ name: "forms", data: 2 })
    await bus.emit([{ name: "forms", data: 3 }, { eventName: "forms", data: 4 }, { name: "unrelated" }])
    await queueDrained(app)

    expect(data().toSorted()).toEqual([1, 2, 3, 4])
    expect(new Set(events.map((event) => event.id)).size).toBe(4)
    expect(events[0]).toEqual({ id: expect.stringMatching(/^evt_/), name: "forms", data: expect.any(Number) })
  })

  test("data arrives as it was when emitted, whatever text it holds", async () => {
    const { data } = listen(app, "text")
    const sent = { text: "\0 \ud800 '\"\\ ☃ {a,b}", list: [1, null], at: new Date(0) }
    await app.container.resolve("database").transaction(async () => {
      await bus.emit("text", sent)
      sent.list.push(2)
    })
    await queueDrained(app)
    expect(data()).toEqual([{ text: sent.text, list: [1, null], at: "1970-01-01T00:00:00.000Z" }])
  })

  test("an event waits for its commit, and one that is rolled back never comes", async () => {
    const { data } = listen(app, "atomic")
    const database = app.container.resolve("database")
    const undone = (text: string) => () => bus.emit("atomic", text).then(() => Promise.reject(new Error("undone")))
    const commit = gate()
    const transaction = database.transaction(async () => {
      await bus.emit("atomic", "committed")
      await expect(database.savepoint(undone("savepoint"))).rejects.toThrow("undone")
      await commit.pass()
    })
    await commit.reached()
    await expect(database.transaction(undone("rolled back"))).rejects.toThrow("undone")
    await bus.emit("atomic", "meanwhile")
    await queueDrained(app)
    expect(data()).toEqual(["meanwhile"])

    commit.open()
    await transaction
    await queueDrained(app)
    expect(data()).toEqual(["meanwhile", "committed"])
  })

  test("a subscriber that fails twice is retried alone, with the same event id", async () => {
    const steady = listen(app, "flaky")
    const seenByFlaky: string[] = []
    bus.subscribe("flaky", (event) => {
      if (seenByFlaky.push(event.id) < 3) throw new Error("not yet")
    })
    await bus.emit("flaky")
    await queueDrained(app)

    expect(steady.events).toHaveLength(1)
    expect(seenByFlaky).toEqual(Array(3).fill(steady.events[0]!.id))
    expect(await sql(app, "select from failed_event where name = 'flaky'")).toEqual([])
  })

  test("a delayed event is held back for its delay", async () => {
    const { events } = listen(app, "later")
    const start = Date.now()
    await bus.emit("later", null, { delay: 0.6 })
    await eventually(() => expect(events).toHaveLength(1))
    expect(Date.now() - start).toBeGreaterThanOrEqual(600)
  })

  test("a subscriber of * gets every event, until it is disposed", async () => {
    const { events, subscription } = listen(app, "*")
    await bus.emit([{ name: "one" }, { name: "two" }])
    await queueDrained(app)
    await subscription[Symbol.asyncDispose]()
    await bus.emit("three")
    await queueDrained(app)
    expect(events.map((event) => event.name).toSorted()).toEqual(["one", "two"])
  })

  test("unsubscribing stops one subscriber and leaves its twin", async () => {
    const [leaves, stays] = [vi.fn(), vi.fn()]
    bus.subscribe("twins", leaves)
    await bus.subscribe("twins", stays).ready
    bus.unsubscribe("twins", leaves)
    await bus.emit("twins")
    await queueDrained(app)
    expect([leaves.mock.calls.length, stays.mock.calls.length]).toEqual([0, 1])
  })

  test("instances that have a subscriber share its events, and one that lacks it takes none", async () => {
    await using second = await instance({ databaseUrl: app.databaseUrl })
    const [first, twin, alone] = [listen(app, "shared"), listen(second, "shared"), listen(second, "shared", "alone")]
    await alone.subscription.ready
    await eventually(async () => {
      await bus.emit("shared", -1)
      expect(alone.events).not.toEqual([])
    })
    const numbers = Array.from({ length: 100 }, (_, n) => n)
    const sorted = (data: unknown[]) => (data as number[]).filter((n) => n >= 0).toSorted((x, y) => x - y)

    await bus.emit(numbers.map((data) => ({ name: "shared", data })))
    await queueDrained(app)

    expect(sorted([...first.data(), ...twin.data()])).toEqual(numbers)
    expect(sorted(alone.data())).toEqual(numbers)
  })

  test("a subscriber that is down gets its events when it is back", async () => {
    {
      await using before = await instance({ databaseUrl: app.databaseUrl })
      await listen(before, "away").subscription.ready
    }
    await using server = await instance({ databaseUrl: app.databaseUrl, workerMode: "server" })
    await busOf(server).emit("away", "kept")

    await using after = await instance({ databaseUrl: app.databaseUrl })
    const { data } = listen(after, "away")
    await eventually(() => expect(data()).toEqual(["kept"]))
  })

  test("a subscriber that hangs does not hold up a shutdown for ever, and its event goes to another", async () => {
    const impatient = { ...config, http: { shutdownTimeoutSeconds: 0.1 } }
    await using stuck = await instance({ databaseUrl: app.databaseUrl, config: impatient })
    const never = gate()
    busOf(stuck).subscribe("hangs", never.pass, { subscriberId: "listener" })
    await busOf(stuck).emit("hangs", "again")
    await never.reached()

    await stuck[Symbol.asyncDispose]()
    const { data } = listen(app, "hangs")

    await queueDrained(app)
    expect(data()).toEqual(["again"])
  })

  test("bad events are refused by name, and nothing of their batch is sent", async () => {
    const { events } = listen(app, "bad")
    await expect(bus.emit([{ name: "bad" }, { name: "" }])).rejects.toThrow(/name must be a string/)
    await expect(bus.emit(undefined as never)).rejects.toThrow(/name must be a string/)
    await expect(bus.emit([{ name: "bad" }, { name: "bad", data: 1n }])).rejects.toThrow(/"bad" cannot be stored/)
    await expect(bus.emit("bad", "x".repeat(2 ** 20))).rejects.toThrow(/over 1 MiB/)
    await expect(bus.emit("bad", null, { delay: -1 })).rejects.toThrow(/delay must be/)
    await expect(bus.emit("bad", null, { attempts: 0 })).rejects.toThrow(/attempts must be/)
    expect(() => listen(app, "bad")).toThrow(/"listener" already subscribes/)
    await queueDrained(app)
    expect(events).toEqual([])
  })
})
