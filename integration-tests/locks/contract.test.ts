import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { setTimeout as sleep } from "node:timers/promises"
import { createTestApp, type TestApp } from "medusa-like/testing"
import fc from "fast-check"
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest"
import { type CacheServer, startRedis } from "../support/cache-servers.js"
import { eventually, gate, MESSAGING_PROJECT, PROVIDERS, sql } from "../support/messaging.js"
import { startServer } from "../support/servers.js"

const lockingOf = (app: TestApp) => app.container.resolve("locking")
const CONFLICT = { type: "conflict", code: "lock_not_obtained" }

describe.each(PROVIDERS)("locks on %s", (provider) => {
  let redis: CacheServer | undefined
  let app: TestApp, otherApp: TestApp
  let here: ReturnType<typeof lockingOf>, there: ReturnType<typeof lockingOf>
  let a: string, b: string

  beforeAll(async () => {
    if (provider === "redis") redis = await startRedis()
    const options = { redisUrl: redis?.url, workerMode: "server", config: { database: { poolSize: 5 } } } as const
    app = await createTestApp(options)
    otherApp = await createTestApp({ ...options, databaseUrl: app.databaseUrl })
    here = lockingOf(app)
    there = lockingOf(otherApp)
  })
  afterAll(async () => {
    for (const resource of [otherApp, app, redis]) await resource?.[Symbol.asyncDispose]()
  })
  beforeEach(() => {
    a = `a:${randomUUID()}`
    b = `b:${randomUUID()}`
  })

  const isFree = (key: string) =>
    there
      .execute(key, async () => true, { timeout: 0 })
      .catch((error) => (error.code === CONFLICT.code ? false : Promise.reject(error)))

  test("the default provider follows REDIS_URL", async () => {
    await using _lock = await here.lock(a)
    await expect(there.getProvider(provider).lock(a, { timeout: 0 })).rejects.toMatchObject(CONFLICT)
    expect(() => here.getProvider("etcd")).toThrow(/no provider "etcd"/)
  })

  test("a hundred jobs on two instances with five connections each take turns, and all finish", async () => {
    let counter = 0
    const increment = (on: TestApp, keys: string[]) =>
      lockingOf(on).execute(
        keys,
        async () => {
          const seen = counter
          await sql(on, "select")
          counter = seen + 1
        },
        { timeout: 50 },
      )
    const keySets = [[a, b], [b, a], [a]]

    await Promise.all(Array.from({ length: 100 }, (_, n) => increment(n % 2 ? app : otherApp, keySets[n % 3]!)))

    expect(counter).toBe(100)
  })

  test("a job's result is returned, and its lock is freed even when it throws", async () => {
    expect(await here.execute(a, async () => [await isFree(a)])).toEqual([false])
    await expect(here.execute(a, () => Promise.reject(new Error("broken")))).rejects.toThrow("broken")
    expect(await isFree(a)).toBe(true)
  })

  test("asking for a free key and a held one takes neither", async () => {
    await using _lock = await here.lock(b)
    await expect(there.acquire([a, b], { timeout: 0.05 })).rejects.toMatchObject(CONFLICT)
    expect(await isFree(a)).toBe(true)
  })

  test("a late release does not take the lock from its next holder", async () => {
    const lapsed = await here.acquire(b, { ownerId: "x", expire: 0.1 })
    await there.acquire(b, { ownerId: "z", timeout: 30 })

    await eventually(() => expect(lapsed.signal.reason).toMatchObject({ code: "lock_lost" }))
    expect(await here.release(b, { ownerId: "x" })).toBe(false)
    await lapsed[Symbol.asyncDispose]()

    expect(await isFree(b)).toBe(false)
    expect(await here.release(b, { ownerId: "z" })).toBe(true)
  })

  test("a lock with no owner is released by its keys, which frees nobody else's", async () => {
    await here.acquire(a)
    await using _lock = await here.lock(b)
    expect(await here.release([a, b])).toBe(false)
    expect([await isFree(a), await isFree(b)]).toEqual([true, false])
  })

  test("an owner enters its lock again from another instance, and releases all from there", async () => {
    await here.acquire(a, { ownerId: "run" })
    const again = await there.lock([a, b], { ownerId: "run", timeout: 0 })
    await again[Symbol.asyncDispose]()
    expect([await isFree(a), await isFree(b)]).toEqual([false, true])

    await here.acquire(b, { ownerId: "run" })
    await there.releaseAll({ ownerId: "run" })
    expect([await isFree(a), await isFree(b)]).toEqual([true, true])
  })

  test("a child enters its parent's lock, and others stay out until the parent ends", async () => {
    await here.actAs("parent", async () => {
      await here.acquire(a)
      await here.actAs("child", async () => {
        await here.acquire([a, b], { timeout: 0 })
        await here.release([a, b])
      })
      expect([await isFree(a), await isFree(b)]).toEqual([false, true])
      await here.release(a)
    })
    expect(await isFree(a)).toBe(true)
  })

  test("jobs inside one lock enter it again, but still keep each other out of another", async () => {
    await here.execute(a, async () => {
      await using _first = await here.lock([a, b], { timeout: 0 })
      await expect(here.lock([a, b], { timeout: 0 })).rejects.toMatchObject(CONFLICT)
    })
  })

  test.for(["commits", "rolls back"])("a lock released in a transaction is held until that %s", async (ending) => {
    const transaction = app.container.resolve("database").transaction(async () => {
      await here.execute(a, async () => undefined)
      await here.execute(a, async () => undefined, { timeout: 0 })
      const wasFree = await isFree(a)
      if (ending === "rolls back") throw Object.assign(new Error("undone"), { wasFree })
      return { wasFree }
    })
    expect(await transaction.catch((error) => error)).toMatchObject({ wasFree: false })
    expect(await isFree(a)).toBe(true)
  })

  test("a holder can release while waiters' transactions fill the pool", async () => {
    const holding = gate()
    const holder = here.execute(a, holding.pass)
    await holding.reached()
    const database = app.container.resolve("database")
    const waiters = Array.from({ length: 5 }, () =>
      database.transaction(() => here.execute(a, async () => "done", { timeout: 30 })),
    )
    await eventually(() => expect([database.pool.totalCount, database.pool.idleCount]).toEqual([5, 0]))

    holding.open()
    await holder
    expect(await Promise.all(waiters)).toEqual(Array(5).fill("done"))
  })

  test("a lease is renewed while its process lives, and runs out when that is killed", async () => {
    const env = { WORKER_MODE: "server", REDIS_URL: redis?.url }
    await using server = await startServer(app, { cwd: MESSAGING_PROJECT, env })
    expect((await server.client().post("/hold", { key: a, lease: 1.5 })).status).toBe(200)
    await sleep(1800)
    expect(await isFree(a)).toBe(false)

    await server.kill()
    await eventually(async () => expect(await isFree(a)).toBe(true))
  })

  test("the signal fires when the provider has lost the lock", async () => {
    await here.execute(
      a,
      async (signal) => {
        await (redis ? redis.restart() : sql(app, "delete from lock_lease"))
        if (!signal.aborted) await once(signal, "abort")
        expect(signal.reason).toMatchObject({ type: "conflict", code: "lock_lost" })
      },
      { lease: 1 },
    )
    await eventually(() => here.execute(a, async () => undefined))
    await eventually(async () => expect(await isFree(a)).toBe(true))
  })

  test("any text is a key, and different texts are different keys", async () => {
    const keys = ["\0", "\ud800", "\ud801", "é ☃", '{"a",b}', "NULL", "x".repeat(100_000)]
    for (const key of keys) await here.acquire(key, { ownerId: key, timeout: 0 })
    for (const key of keys) expect(await isFree(key)).toBe(false)
    for (const key of keys) expect(await there.release(key, { ownerId: key })).toBe(true)
  })

  test("any series of requests has the outcomes that a plain map of holders predicts", async () => {
    const request = fc.record({
      verb: fc.constantFrom("acquire", "acquire", "release", "releaseAll"),
      names: fc.subarray(["p", "q", "r"], { minLength: 1 }),
      who: fc.constantFrom("x", "y", "z"),
      isHere: fc.boolean(),
    })
    const matchesModel = fc.asyncProperty(fc.array(request, { minLength: 10, maxLength: 20 }), async (requests) => {
      const round = randomUUID()
      const holders = new Map<string, string>()
      for (const { verb, names, who, isHere } of requests) {
        const [locking, keys, ownerId] = [isHere ? here : there, names.map((name) => name + round), who + round]
        if (verb === "acquire") {
          const isGranted = await locking.acquire(keys, { ownerId, timeout: 0, expire: 600 }).then(Boolean, () => false)
          expect(isGranted).toBe(names.every((name) => (holders.get(name) ?? who) === who))
          if (isGranted) for (const name of names) holders.set(name, who)
          continue
        }
        const own = (verb === "release" ? names : [...holders.keys()]).filter((name) => holders.get(name) === who)
        if (verb === "release") expect(await locking.release(keys, { ownerId })).toBe(own.length === names.length)
        else await locking.releaseAll({ ownerId })
        for (const name of own) holders.delete(name)
      }
    })
    await fc.assert(matchesModel, { seed: 20261221, numRuns: 15 })
  })

  test("no keys at all is a lock that anyone gets", async () => {
    expect(await here.execute([], () => there.execute([], async () => "both"))).toBe("both")
  })

  test("bad keys and times are refused by name", async () => {
    await expect(here.lock("")).rejects.toThrow(/non-empty strings/)
    await expect(here.lock(undefined as never)).rejects.toThrow(/non-empty strings/)
    await expect(here.lock(Array.from({ length: 1001 }, (_, n) => `k${n}`))).rejects.toThrow(/up to 1000 keys/)
    await expect(here.lock(a, { timeout: NaN })).rejects.toThrow(/timeout must be a number/)
    await expect(here.lock(a, { expire: -1 })).rejects.toThrow(/expire must be a number/)
  })

  test.runIf(provider === "redis")(
    "while Redis is down a lock is refused as unavailable, and then works again",
    async () => {
      await redis!.stop()
      await expect(here.lock(a, { timeout: 3600 })).rejects.toMatchObject({ type: "unavailable" })
      await redis!.start()
      await eventually(() => here.execute(a, async () => undefined))
    },
  )
})
