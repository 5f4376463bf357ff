import { Redis } from "ioredis"
import { createTestApp } from "medusa-like/testing"
import pg from "pg"
import { describe, expect, test } from "vitest"
import { lacks, startRedis } from "../support/cache-servers.js"
import { eventually, gate, listen, queueDrained } from "../support/messaging.js"

async function setReachable(databaseUrl: string, isReachable: boolean) {
  const name = new URL(databaseUrl).pathname.slice(1)
  const server = new pg.Client(process.env.TEST_DATABASE_URL)
  await server.connect()
  await server.query(`alter database ${name} allow_connections ${isReachable}`)
  if (!isReachable)
    await server.query("select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = $1", [name])
  await server.end()
}

async function finishedOnRedis(url: string) {
  const client = new Redis(url)
  const [key] = await client.keys("medusa-like:queue:*:completed")
  return (key ? client.zcard(key) : Promise.resolve(0)).finally(() => client.disconnect())
}

test("workers carry on unaided after the database went away in the middle of an event", async () => {
  await using app = await createTestApp({ logLevel: "silent" })
  const bus = app.container.resolve("event_bus")
  const work = gate()
  const { data } = listen(app, "after")
  await bus.subscribe("during", work.pass).ready
  await bus.emit("during")
  await work.reached()

  await setReachable(app.databaseUrl, false)
  work.open()
  await expect(bus.emit("after", "refused")).rejects.toMatchObject({ type: "unavailable" })
  await setReachable(app.databaseUrl, true)

  await eventually(() => bus.emit("after", "accepted"))
  await queueDrained(app)
  expect(data()).toEqual(["accepted"])
})

describe.skipIf(lacks("redis-server"))("with Redis", () => {
  test("no event is lost when Redis loses its data, stays down or freezes, and it is used again after", async () => {
    await using redis = await startRedis()
    const config = { modules: [{ resolve: "medusa-like/job-queue", options: { concurrency: 3 } }] }
    await using app = await createTestApp({ config, redisUrl: redis.url, logLevel: "silent" })
    const bus = app.container.resolve("event_bus")
    const received = new Set()
    const work = gate()
    bus.subscribe("step", (event) => work.pass().then(() => received.add(event.data)))
    const emitTen = (phase: string) =>
      bus.emit(Array.from({ length: 10 }, (_, n) => ({ name: "step", data: phase + n })))

    await emitTen("in flight")
    await work.reached()
    await redis.stop()
    await emitTen("down")
    work.open()
    await queueDrained(app)
    expect(received.size).toBe(20)

    await redis.start()
    await eventually(async () => {
      await bus.emit("step", "probe")
      expect(await finishedOnRedis(redis.url)).toBeGreaterThan(0)
    })
    redis.freeze()
    await emitTen("frozen")
    await queueDrained(app)
    redis.thaw()
    expect(received.size).toBe(31)
  })

  test("two databases on one Redis do not get each other's events", async () => {
    await using redis = await startRedis()
    await using staging = await createTestApp({ redisUrl: redis.url })
    await using production = await createTestApp({ redisUrl: redis.url })
    const [stranger, own] = [listen(staging, "order"), listen(production, "order")]

    await production.container.resolve("event_bus").emit(Array.from({ length: 30 }, () => ({ name: "order" })))
    await queueDrained(production)

    expect([stranger.events.length, own.events.length]).toEqual([0, 30])
    expect(await finishedOnRedis(redis.url)).toBeGreaterThanOrEqual(30)
  })
})
