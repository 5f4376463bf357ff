import { ModuleProvider, Modules } from "medusa-like"
import type { TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest"
import { openBookshop } from "../support/bookshop.js"
import { lacks, startMemcached, startRedis } from "../support/cache-servers.js"
import { cachingOf, cachingWith, eventually, inStep, MapProvider, onMemcached, onOwn } from "../support/caching.js"

let app: TestApp
const another = (options: object) => openBookshop({ ...options, databaseUrl: app.databaseUrl })
const memoryItems = async ({ container }: TestApp) =>
  [...(await container.resolve("metrics").render()).matchAll(/^cache_memory_items\S+ (\d+)/gm)].map(([, n]) =>
    Number(n),
  )

beforeAll(async () => {
  const own = {
    resolve: ModuleProvider(Modules.CACHING, { services: [MapProvider] }),
    id: "mine",
    options: { defaultTtl: 7 },
  }
  app = await openBookshop(cachingWith({ in_memory: { enable: true }, providers: [own] }))
})
beforeEach(() => inStep(app))
afterAll(() => app[Symbol.asyncDispose]())

test("memory keeps nothing of 10,000 entries under one tag once they have expired", async () => {
  for (let n = 0; n < 10_000; n++) await cachingOf(app).set({ key: `${n}`, data: n, ttl: 0.2, tags: ["one"] })
  expect(await memoryItems(app)).toEqual([10_000, 1])

  await eventually(async () => expect(await memoryItems(app)).toEqual([0, 0]))
})

test("memory stays within its bound, tags included", async () => {
  await using small = await another(cachingWith({ in_memory: { maxBytes: 20_000 } }))

  for (let n = 0; n < 200; n++) await cachingOf(small).set({ key: `${n}`, data: "x".repeat(1300), tags: [`tag-${n}`] })

  expect(await memoryItems(small)).toEqual([10, 10])
  await expect(cachingOf(small).set({ key: "huge", data: "x".repeat(20_000) })).rejects.toThrow("too large to cache")
})

test("a provider that is not the default is used by its id, with its own ttl", async () => {
  await cachingOf(app).set({ key: "k", data: 1, providers: ["mine"] })

  expect(await cachingOf(app).get({ key: "k" })).toBeNull()
  expect(await cachingOf(app).get({ key: "k", providers: ["memory", "mine"] })).toBe(1)
  expect((cachingOf(app).getProvider("mine") as MapProvider).entries.get("k")).toMatchObject({ data: 1, ttl: 7 })
})

test("a computed key ignores the order of properties and nothing else", async () => {
  const keyOf = (input: unknown) => cachingOf(app).computeKey(input)
  const date = new Date(0)
  const distinct = [null, NaN, 1, "1", 1n, [1, 2], [2, 1], new Set([1]), new Set([2]), date, date.toJSON(), {}, []]

  expect(await keyOf({ a: 1, b: { c: 2, d: 3 } })).toBe(await keyOf({ b: { d: 3, c: 2 }, a: 1, e: undefined }))
  expect(new Set(await Promise.all(distinct.map((a) => keyOf({ a })))).size).toBe(distinct.length)
})

test.each([
  [{ key: "", data: 1 }, "key:"],
  [{ key: "k", data: 1, ttl: -1 }, "ttl:"],
  [{ key: "k", data: 1, tags: "one" }, "tags:"],
  [{ key: "k", data: 1n }, "a cache holds JSON"],
  [{ key: "k", data: 1, providers: ["nope"] }, 'no provider "nope". It has: mine, memory'],
])("a wrong entry is refused by name: %o", (entry, message) =>
  expect(cachingOf(app).set(entry as never)).rejects.toThrow(message),
)

test.each([
  [{ providers: [{ resolve: "medusa-like/caching-redis" }] }, "needs REDIS_URL"],
  [{ providers: [{ resolve: "medusa-like/caching-memcached", options: { serverUrls: ["a b"] } }] }, "serverUrls[0]"],
  [{ in_memory: { enable: false } }, "needs a provider"],
])("wrong options stop the start: %j", (options, message) =>
  expect(another(cachingWith(options))).rejects.toThrow(message),
)

test("a project's provider that hangs or throws fails no read", async () => {
  class Broken extends MapProvider {
    get = () => new Promise<never>(() => undefined)
    set = () => Promise.reject(new Error("broken"))
  }
  await using broken = await another(onOwn(Broken))

  await cachingOf(broken).set({ key: "k", data: "cached" })

  expect(await cachingOf(broken).getOrSet({ key: "k" }, async () => "loaded")).toBe("loaded")
  await eventually(async () =>
    expect(await broken.container.resolve("metrics").render()).toContain('cache_up{provider="map"} 1'),
  )
  expect(await cachingOf(broken).get({ key: "k" })).toBeNull()
})

test.skipIf(lacks("redis-server"))("REDIS_URL makes Redis the default", async () => {
  await using redis = await startRedis()
  await using shared = await another({ redisUrl: redis.url, workerMode: "server" })

  await cachingOf(shared).set({ key: "k", data: 1 })

  expect(await cachingOf(shared).getProvider("redis").get({ key: "k" })).toBe(1)
})

test.skipIf(lacks("memcached"))("Memcached spreads over its servers, and a prefix keeps apps apart", async () => {
  await using first = await startMemcached()
  await using second = await startMemcached()
  await using both = await another(onMemcached({ serverUrls: [first.url, second.url] }))
  await using half = await another(onMemcached({ serverUrls: [first.url] }))
  await using stranger = await another(onMemcached({ serverUrls: [first.url, second.url], cachePrefix: "other" }))
  const keys = Array.from({ length: 40 }, (_, n) => `key-${n}`)
  const hits = async (reader: TestApp) =>
    (await Promise.all(keys.map((key) => cachingOf(reader).get({ key })))).filter(Boolean).length

  for (const key of keys) await cachingOf(both).set({ key, data: key })

  expect([await hits(both), await hits(stranger)]).toEqual([40, 0])
  expect(await hits(half)).toSatisfy((count: number) => count > 5 && count < 35)
})
