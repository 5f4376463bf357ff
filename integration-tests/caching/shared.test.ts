import { randomBytes } from "node:crypto"
import { Redis } from "ioredis"
import { createNode } from "memcache"
import type { TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { openBookshop } from "../support/bookshop.js"
import type { CacheServer } from "../support/cache-servers.js"
import { cachingOf, eventually, inStep, openTwo, pausedLoad, SHARED_PROVIDERS } from "../support/caching.js"
import { rowsOf } from "../support/sql.js"

const COUNT_ITEMS: Record<string, (server: CacheServer) => Promise<number>> = {
  async redis({ url }) {
    const client = new Redis(url)
    return (await client.keys("*").finally(() => client.disconnect())).length
  },
  async memcached({ port }) {
    const node = createNode("127.0.0.1", port)
    await node.connect()
    await node.command("lru_crawler crawl all")
    return Number((await node.command("stats", { isStats: true }).finally(() => node.disconnect())).curr_items)
  },
}

for (const { name, isMissing, start, optionsFor } of SHARED_PROVIDERS) {
  describe.skipIf(isMissing)(`instances that share ${name}`, () => {
    let server: CacheServer
    let here: TestApp, there: TestApp
    const library = () => here.container.resolve("library")
    const nameOf = async (app: TestApp, id: string) => {
      const request = { entity: "author", fields: ["name"], filters: { id } }
      return (await app.container.resolve("query").graph(request, { cache: { enable: true } })).data[0].name
    }
    const untilUp = async (...apps: TestApp[]) => {
      for (const app of apps) {
        const metrics = app.container.resolve("metrics")
        await eventually(async () => expect(await metrics.render()).toContain(`cache_up{provider="${name}"} 1`))
      }
    }
    async function givenCachedAuthor() {
      const { id } = await library().createAuthors({ name: "old" })
      await untilUp(here, there)
      await eventually(async () => {
        await nameOf(here, id)
        expect(await cachingOf(there).get({ tags: [`Author:${id}`] })).toHaveLength(1)
      })
      return id
    }

    beforeAll(async () => {
      server = await start()
      ;[here, there] = await openTwo({ ...optionsFor(server.url), logLevel: "error" })
    })
    afterAll(async () => {
      for (const resource of [there, here, server]) await resource[Symbol.asyncDispose]()
    })

    test("keep nothing of 10,000 entries under one tag once they have expired", async () => {
      const put = (key: string) => cachingOf(here).set({ key, data: 1, ttl: 1, tags: ["Author:list:*"] })
      for (let hundred = 0; hundred < 100; hundred++) {
        await Promise.all(Array.from({ length: 100 }, (_, n) => put(`${hundred}-${n}`)))
      }

      expect(await COUNT_ITEMS[name](server)).toBeGreaterThan(0)
      await eventually(async () => expect(await COUNT_ITEMS[name](server)).toBe(0))
    })

    test("keep a tag for as long as its longest-lived entry", async () => {
      await cachingOf(here).set({ key: "brief", data: "brief", ttl: 0.2, tags: ["mixed"] })
      await cachingOf(there).set({ key: "long", data: "long", ttl: 600, tags: ["mixed"] })
      await cachingOf(here).set({ key: "brief", data: "brief", ttl: 0.2, tags: ["mixed"] })
      const count = await COUNT_ITEMS[name](server)

      await eventually(async () => expect(await COUNT_ITEMS[name](server)).toBeLessThan(count))

      expect(await cachingOf(here).get({ tags: ["mixed"] })).toEqual(["long"])
    })

    test("compress a large value, and store a larger one or refuse it clearly", async () => {
      const text = "tea ".repeat(1_000_000)
      await cachingOf(here).set({ key: "large", data: text })
      expect((await cachingOf(there).get({ key: "large" })) === text).toBe(true)

      const noise = randomBytes(1_200_000).toString("base64")
      const stored = cachingOf(here).set({ key: "large", data: noise })
      if (name === "memcached") await expect(stored).rejects.toThrow(/too large to cache.*1 MB/)
      else await stored

      expect((await cachingOf(there).get({ key: "large" })) === (name === "memcached" ? null : noise)).toBe(true)
      expect((await cachingOf(here).getOrSet({ key: "larger" }, async () => noise)) === noise).toBe(true)
    })

    test("drop a slow read whose tag another cleared, though its own instance never hears of that", async () => {
      const slow = pausedLoad(async () => "stale")
      await inStep(here, there)
      const reading = cachingOf(here).getOrSet({ key: "slow", tags: ["rates"] }, slow.load)
      await slow.hasRead

      await cachingOf(there)
        .getProvider(name)
        .clear({ tags: ["rates"] })
      slow.resume()

      expect([await reading, await cachingOf(there).get({ key: "slow" })]).toEqual(["stale", null])
    })

    test("clear for a writer that died just after its commit", async () => {
      const id = await givenCachedAuthor()
      const announcement = JSON.stringify(["dead:1", [["author", [id]]]])

      await rowsOf(
        here.databaseUrl,
        `update author set name = 'new' where id = '${id}'; notify medusa_like_changes, '${announcement}'`,
      )

      await eventually(async () => expect(await nameOf(there, id)).toBe("new"))
    })

    test("trust no record that was cached before they started", async () => {
      const id = await givenCachedAuthor()
      await cachingOf(here).set({ key: "weather", data: "rain" })
      await rowsOf(here.databaseUrl, "update author set name = 'new' where id = $1", [id])

      await using late = await openBookshop({ ...optionsFor(server.url), databaseUrl: here.databaseUrl })

      expect([await nameOf(late, id), await cachingOf(late).get({ key: "weather" })]).toEqual(["new", "rain"])
    })

    test("read on while it is frozen, and afterwards serve nothing that changed meanwhile", async () => {
      const id = await givenCachedAuthor()
      for (const key of ["cleared", "replaced", "untouched"]) await cachingOf(here).set({ key, data: "old" })

      server.freeze()
      expect(await Promise.all([nameOf(here, id), nameOf(there, id)])).toEqual(["old", "old"])
      await library().updateAuthors({ id, name: "new" })
      await cachingOf(here).clear({ key: "cleared" })
      await cachingOf(here).set({ key: "replaced", data: "new" })
      server.thaw()
      await untilUp(here, there)

      expect([await nameOf(here, id), await nameOf(there, id)]).toEqual(["new", "new"])
      const left = await Promise.all(["cleared", "replaced", "untouched"].map((key) => cachingOf(there).get({ key })))
      expect(left).toEqual([null, null, "old"])
    })

    test("start and read while it is down, and use it again unaided", async () => {
      const id = await givenCachedAuthor()

      await server.stop()
      await using late = await openBookshop({ ...optionsFor(server.url), databaseUrl: here.databaseUrl })
      expect([await nameOf(here, id), await nameOf(late, id)]).toEqual(["old", "old"])
      await server.start()

      await eventually(async () => {
        await cachingOf(late).set({ key: "back", data: true })
        expect(await cachingOf(here).get({ key: "back" })).toBe(true)
      })
    })
  })
}
