import { createTestApp } from "medusa-like/testing"
import { describe, expect, test } from "vitest"
import { givenKey, givenPublishableKey, sharedApp, statusOf, WHOAMI } from "../support/access.js"
import { lacks, startRedis } from "../support/cache-servers.js"
import { succeeded, tally, times } from "../support/checkout.js"
import { rowsOf } from "../support/sql.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp()

const rate_limit = { requests: 10, seconds: 3600 }
const spreadOver = (instances, key) => times(30, (at) => instances[at % 2].client(key.headers).get(WHOAMI))

test("a key's limit holds across instances, and the refusal says when to come back", async () => {
  await using second = await createTestApp({ databaseUrl: app.databaseUrl })
  const [key, other] = [await givenKey(app, { rate_limit }), await givenKey(app, { rate_limit })]

  const replies = await spreadOver([app, second], key)

  expect(tally(replies)).toEqual({ 200: 10, "429 key_rate_limit": 20 })
  expect(Number(replies.find(({ status }) => status === 429).headers.get("retry-after"))).toBeGreaterThan(3500)
  expect((await other.get(WHOAMI)).headers.get("ratelimit-remaining")).toBe("9")
})

test("a shorter window takes effect without waiting for the old one, and ends", async () => {
  const key = await givenKey(app, { rate_limit: { requests: 1, seconds: 86_400 } })
  expect([await statusOf(key.get(WHOAMI)), await statusOf(key.get(WHOAMI))]).toEqual([200, 429])

  await succeeded(app.admin.post(`/admin/api-keys/${key.id}`, { rate_limit: { requests: 1, seconds: 1 } }))

  expect(await statusOf(key.get(WHOAMI))).toBe(200)
  await eventually(async () => expect(await statusOf(key.get(WHOAMI))).toBe(429))
  await eventually(async () => expect(await statusOf(key.get(WHOAMI))).toBe(200))
})

test("a publishable key is limited in the store", async () => {
  const key = await givenPublishableKey(app, { rate_limit })

  expect(tally(await times(12, () => key.get("/store/dynamic-config")))).toEqual({ 200: 10, "429 key_rate_limit": 2 })
})

describe.skipIf(lacks("redis-server"))("with Redis", () => {
  test("instances count there, and in PostgreSQL while it is down", async () => {
    await using redis = await startRedis()
    const options = { redisUrl: redis.url, workerMode: "server", logLevel: "silent" } as const
    await using first = await createTestApp(options)
    await using second = await createTestApp({ ...options, databaseUrl: first.databaseUrl })
    const [key, later] = [await givenKey(first, { rate_limit }), await givenKey(first, { rate_limit })]

    expect(tally(await spreadOver([first, second], key))).toEqual({ 200: 10, "429 key_rate_limit": 20 })
    expect(await rowsOf(first.databaseUrl, "select * from rate_limit")).toEqual([])

    await redis.stop()
    expect(tally(await spreadOver([first, second], later))).toEqual({ 200: 10, "429 key_rate_limit": 20 })
  })
})
