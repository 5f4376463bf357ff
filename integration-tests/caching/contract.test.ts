import type { TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest"
import type { CacheServer } from "../support/cache-servers.js"
import { ALL_PROVIDERS, cachingOf, eventually, inStep, openTwo, pausedLoad } from "../support/caching.js"
import { rowsOf } from "../support/sql.js"

for (const { name, isMissing, start, optionsFor } of ALL_PROVIDERS) {
  describe.skipIf(isMissing)(`a cache on ${name}`, () => {
    let server: CacheServer | undefined
    let here: TestApp, there: TestApp
    let caching: ReturnType<typeof cachingOf>
    const library = (app = here) => app.container.resolve("library")
    const nameOf = async (id: string) => (await library().retrieveAuthor(id)).name

    beforeAll(async () => {
      server = await start?.()
      ;[here, there] = await openTwo(optionsFor(server?.url ?? ""))
      caching = cachingOf(here)
    })
    beforeEach(() => inStep(here, there))
    afterAll(async () => {
      for (const resource of [there, here, server]) await resource?.[Symbol.asyncDispose]()
    })

    test("gives back a copy of what was set, until it is replaced or cleared", async () => {
      const key = await caching.computeKey({ id: "prod_1", title: "Tea" })
      const data = { id: "prod_1", sizes: [1, null], at: new Date(0) }
      expect(await caching.get({ key })).toBeNull()

      await caching.set({ key, data, tags: ["Product:prod_1", "Product:list:*"] })
      data.sizes.push(2)
      expect(await caching.get({ key })).toEqual({ id: "prod_1", sizes: [1, null], at: "1970-01-01T00:00:00.000Z" })

      await caching.set({ key, data: false })
      await caching.clear({ tags: ["Product:prod_1"] })
      expect(await caching.get({ key })).toBe(false)
      await caching.clear({ key })
      expect(await caching.get({ key })).toBeNull()
    })

    test("finds and clears entries by any of their tags", async () => {
      await caching.set({ key: "a", data: "A", tags: ["red", "round"] })
      await caching.set({ key: "b", data: "B", tags: ["red"], options: { autoInvalidate: false } })
      await caching.set({ key: "c", data: "C", tags: ["square"] })
      await caching.set({ key: "c", data: "C", tags: ["blue"] })
      const tagged = async (...tags: string[]) => (await caching.get<string[]>({ tags }))?.toSorted() ?? null

      expect([await tagged("red", "round"), await tagged("square")]).toEqual([["A", "B"], null])
      await caching.clear({ tags: ["red"], options: { autoInvalidate: true } })
      expect(await tagged("red", "round", "blue")).toEqual(["B", "C"])
      await caching.clear({ tags: ["red"] })
      expect(await tagged("red", "round", "blue")).toEqual(["C"])
    })

    test("loses no entry of a tag that many join at once", async () => {
      const keys = Array.from({ length: 200 }, (_, n) => `crowd-${n}`)

      await Promise.all(keys.map((key) => caching.set({ key, data: key, tags: ["crowd"] })))

      expect((await caching.get<string[]>({ tags: ["crowd"] }))!.toSorted()).toEqual(keys.toSorted())
      await caching.clear({ tags: ["crowd"] })
      expect(new Set(await Promise.all(keys.map((key) => caching.get({ key }))))).toEqual(new Set([null]))
    })

    test("keeps an entry for its ttl, however long that is", async () => {
      await caching.set({ key: "brief", data: 1, ttl: 60, tags: ["timed"] })
      await caching.set({ key: "long", data: 2, ttl: 1e10, tags: ["timed"] })

      here.clock.advance({ seconds: 61 })
      expect([await caching.get({ key: "brief" }), await caching.get({ key: "long" })]).toEqual([null, 2])
      here.clock.advance({ seconds: -61 })
    })

    test("keeps apart keys, tags and values of any length or character", async () => {
      const long = "k".repeat(5000)
      const texts = ["a b", "a\r\nflush_all\r\n", "\0", "😀", "\ud800", "\ud801", "END", "#tag:x", long, `${long}2`]

      for (const text of texts) await caching.set({ key: text, tags: [text], data: text })

      for (const text of texts) {
        expect([await caching.get({ key: text }), await caching.get({ tags: [text] })]).toEqual([text, [text]])
      }
    })

    test("is cleared on every instance by a committed write, except where autoInvalidate is off", async () => {
      const [ann, bob] = await library().createAuthors([{ name: "Ann" }, { name: "Bob" }])
      await inStep(here, there)
      await caching.set({ key: "ann", data: 1, tags: [`Author:${ann.id}`] })
      await caching.set({ key: "all", data: 2, tags: ["Author:list:*"] })
      await caching.set({ key: "holder", data: { written_by: [ann] } })
      await caching.set({ key: "bob", data: 3, tags: [`Author:${bob.id}`] })
      await caching.set({ key: "pinned", data: 4, tags: [`Author:${ann.id}`], options: { autoInvalidate: false } })

      await library(there).updateAuthors({ id: ann.id, name: "Anne" })
      await inStep(here, there)

      const left = await Promise.all(["ann", "all", "holder", "bob", "pinned"].map((key) => caching.get({ key })))
      expect(left).toEqual([null, null, null, 3, 4])
    })

    test("loads once for concurrent misses, and keeps no failure", async () => {
      const load = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 50, { n: 1 })))
      await expect(caching.getOrSet({ key: "once" }, () => Promise.reject(new Error("no")))).rejects.toThrow("no")

      const answers = await Promise.all(Array.from({ length: 30 }, () => caching.getOrSet({ key: "once" }, load)))

      expect(await caching.getOrSet({ key: "once" }, load)).toEqual({ n: 1 })
      expect(load).toHaveBeenCalledTimes(1)
      expect(new Set(answers).size).toBe(30)
    })

    test.each(["its tags", "its data"])("a slow read, tagged by %s, puts no stale value back", async (taggedBy) => {
      const { id } = await library().createAuthors({ name: "old" })
      await inStep(here, there)
      const entry = { key: id, tags: taggedBy === "its tags" ? [`Author:${id}`] : [] }
      const read = async () => ({ id: taggedBy === "its data" && id, name: await nameOf(id) })
      const slow = pausedLoad(read)
      const first = caching.getOrSet(entry, slow.load)
      await slow.hasRead

      await library(there).updateAuthors({ id, name: "new" })
      await inStep(here, there)
      const second = caching.getOrSet(entry, read)
      setTimeout(slow.resume, 30)

      expect([(await first).name, (await second).name]).toEqual(["old", "new"])
      expect(await caching.getOrSet(entry, read)).toMatchObject({ name: "new" })
    })

    test("serves query.graph until a record that it holds changes", async () => {
      const author = await library().createAuthors({ name: "Cy", books: [{ title: "One" }] })
      await inStep(here, there)
      const request = { entity: "author", fields: ["*", "books.*"], filters: { id: author.id } }
      const read = () => here.container.resolve("query").graph(request, { cache: { enable: true } })
      const first = await read()

      await rowsOf(here.databaseUrl, "update author set name = 'behind its back' where id = $1", [author.id])
      await eventually(async () => expect(await read()).toEqual(first))
      expect(first.data[0].created_at).toBeInstanceOf(Date)

      await library().createBooks({ title: "Two", author_id: author.id })
      expect((await read()).data).toMatchObject([{ books: [{ title: "One" }, { title: "Two" }] }])
    })

    test.skipIf(name === "a project's own")("is cleared by hand on every instance", async () => {
      await caching.set({ key: "rates", data: 1, tags: ["rates"] })

      await cachingOf(there).clear({ tags: ["rates"] })

      await eventually(async () => expect(await caching.get({ key: "rates" })).toBeNull())
    })
  })
}
