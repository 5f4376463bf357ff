import { afterAll, expect, test, vi } from "vitest"
import { openBookshop } from "../support/bookshop.js"
import { cutChangeFeeds } from "../support/sql.js"

const writer = await openBookshop()
const reader = await openBookshop({ databaseUrl: writer.databaseUrl })
afterAll(async () => {
  await reader[Symbol.asyncDispose]()
  await writer[Symbol.asyncDispose]()
})
const suppliers = writer.container.resolve("supplier")
const database = writer.container.resolve("database")
const eventually = (check) => vi.waitFor(check, { timeout: 15_000 })

function listen(app) {
  const heard: unknown[] = []
  return Object.assign(
    app.container.resolve("changeFeed").subscribe("supplier", (keys) => heard.push(keys)),
    { heard },
  )
}

test("the writer hears a commit before it returns, others soon after, and nobody hears a rollback", async () => {
  await using own = listen(writer)
  await using other = listen(reader)

  const undone = database.transaction(() =>
    suppliers.createSuppliers({ name: "A" }).then(() => Promise.reject(new Error("no"))),
  )
  await expect(undone).rejects.toThrow("no")
  const { id } = await suppliers.createSuppliers({ name: "B" })

  expect(own.heard).toEqual([[id]])
  await eventually(() => expect(other.heard).toEqual([[id]]))
})

test("a change too large for one notification is heard as a change to everything", async () => {
  await using other = listen(reader)

  await suppliers.createSuppliers(Array.from({ length: 400 }, () => ({ name: "Many" })))

  await eventually(() => expect(other.heard).toEqual([null]))
})

test("a process whose connection is cut stops trusting its caches, reconnects, and forgets everything", async () => {
  await using other = listen(reader)
  const feed = reader.container.resolve("changeFeed")
  await eventually(() => expect(feed.isFresh).toBe(true))
  const freshWhenTold: boolean[] = []
  await using _watch = feed.subscribe("supplier", () => freshWhenTold.push(feed.isFresh))

  await cutChangeFeeds(writer.databaseUrl)

  await eventually(() => expect(other.heard).toEqual([null]))
  expect(freshWhenTold).toEqual([false])
  await eventually(() => expect(feed.isFresh).toBe(true))
})
