import { Modules } from "medusa-like"
import type { TestApp } from "medusa-like/testing"
import { createWorkflow, useQueryGraphStep, WorkflowResponse } from "medusa-like/workflows"
import type pg from "pg"
import { afterAll, beforeAll, expect, test } from "vitest"
import { openBookshop } from "../support/bookshop.js"
import { cachingOf, eventually, inStep } from "../support/caching.js"
import { rowsOf } from "../support/sql.js"

let app: TestApp
const library = () => app.container.resolve("library")
const cached = async (entity: string, fields: string[], filters = {}, more = {}) =>
  (await app.container.resolve("query").graph({ entity, fields, filters, ...more }, { cache: { enable: true } })).data
const givenBook = async (title: string) =>
  library().createBooks({ title, author_id: (await library().createAuthors({ name: title })).id })
const givenPromotion = async (code: string, status: string) => {
  const application_method = { type: "fixed", target_type: "order", value: 5, currency_code: "eur" }
  const { body } = await app.admin.post<{ promotion: { id: string } }>("/admin/promotions", {
    code,
    status,
    type: "standard",
    application_method,
  })
  return body.promotion.id
}

beforeAll(async () => void (app = await openBookshop()))
afterAll(() => app[Symbol.asyncDispose]())

test("the cached list of active promotions gains one that becomes active", async () => {
  await givenPromotion("TEA", "active")
  const draft = await givenPromotion("JAM", "draft")
  expect(await cached("promotion", ["code"], { status: "active" })).toMatchObject([{ code: "TEA" }])

  await app.admin.post(`/admin/promotions/${draft}`, { status: "active" })

  expect(await cached("promotion", ["code"], { status: "active" })).toMatchObject([{ code: "TEA" }, { code: "JAM" }])
})

test("what the ledger changes is never stale, whether it is selected or filtered by", async () => {
  const id = await givenPromotion("OAT", "active")
  const look = async () => [
    (await cached("promotion", ["*"], { id }))[0].used,
    (await cached("promotion", ["code"], { $or: [{ used: 1 }] })).length,
    (await cached("redemption", ["id"])).length,
  ]
  expect(await look()).toEqual([0, 0, 0])

  const cart = { currency_code: "eur", items: [{ id: "line", unit_price: 20, quantity: 1 }] }
  await app.container.resolve(Modules.PROMOTION).redeem({ reference: "order", cart, promo_codes: ["OAT"] })

  expect(await look()).toEqual([1, 1, 1])
})

test("a read follows a link that is made, its other side, and a link that is dismissed", async () => {
  const { id } = await givenBook("Linked")
  const suppliers = app.container.resolve<Record<string, (input: object) => Promise<{ id: string }>>>("supplier")
  const supplier = await suppliers.createSuppliers({ name: "Ink" })
  const link = { library: { book_id: id }, supplier: { supplier_id: supplier.id } }
  const read = async () => (await cached("book", ["supplier.name"], { id }))[0].supplier

  expect(await read()).toBeNull()
  await app.container.resolve("link").create(link)
  expect(await read()).toMatchObject({ name: "Ink" })
  await suppliers.updateSuppliers({ id: supplier.id, name: "Quill" })
  expect(await read()).toMatchObject({ name: "Quill" })
  await app.container.resolve("link").dismiss(link)
  expect(await read()).toBeNull()
})

test("a read follows relations that it only filters or orders by, and a pivot changed from the other side", async () => {
  const [a, b] = [await givenBook("A"), await givenBook("B")]
  const id = [a.id, b.id]
  const look = async () => [
    (await cached("book", ["title"], { id }, { pagination: { order: { "author.name": "ASC" } } }))[0].title,
    (await cached("book", ["title"], { id, author: { name: "Z" } })).length,
    (await cached("book", ["title"], { id, categories: { name: "Poems" } })).length,
  ]
  expect(await look()).toEqual(["A", 0, 0])

  await library().updateAuthors({ id: a.author_id, name: "Z" })
  await library().createCategories({ name: "Poems", books: [b.id] })

  expect(await look()).toEqual(["B", 1, 1])
})

test("a read sees a foreign key that the database sets to null, and a record made under an id that it missed", async () => {
  const parent = await library().createCategories({ name: "Parent" })
  const read = () => cached("category", ["parent_id"], { id: "child" })
  expect(await read()).toEqual([])

  await library().createCategories({ id: "child", name: "Child", parent_id: parent.id })
  expect(await read()).toEqual([{ id: "child", parent_id: parent.id }])
  await library().deleteCategories(parent.id)
  expect(await read()).toEqual([{ id: "child", parent_id: null }])
})

test("a read by id outlives writes to other records, but not a write of thousands or a notify by hand", async () => {
  const { id } = await library().createAuthors({ name: "kept" })
  const read = async () => (await cached("author", ["name"], { id }))[0].name
  const renameUnseen = async (name: string) => {
    await inStep(app)
    await read()
    await rowsOf(app.databaseUrl, "update author set name = $2 where id = $1", [id, name])
  }

  await renameUnseen("first")
  await library().createAuthors({ name: "another" })
  await eventually(async () => expect(await read()).toBe("kept"))
  await library().createAuthors(Array.from({ length: 1001 }, () => ({ name: "one of many" })))
  expect(await read()).toBe("first")

  await renameUnseen("second")
  await rowsOf(app.databaseUrl, "notify medusa_like_changes")
  await eventually(async () => expect(await read()).toBe("second"))
})

test("a transaction reads its own writes, and a rollback leaves none of them in the cache", async () => {
  const { id } = await library().createAuthors({ name: "before" })
  const read = async () => (await cached("author", ["name"], { id }))[0].name
  await read()

  const doomed = app.container.resolve("database").transaction(async () => {
    await cachingOf(app).set({ key: "doomed", data: await library().updateAuthors({ id, name: "during" }) })
    throw new Error(String(await read()))
  })

  await expect(doomed).rejects.toThrow("during")
  expect([await read(), await cachingOf(app).get({ key: "doomed" })]).toEqual(["before", null])
})

test("useQueryGraphStep caches under the key and tags that it is given", async () => {
  const { id } = await givenBook("Stepped")
  const workflow = createWorkflow("read-cached-book", () => {
    const options = { cache: { enable: true, key: "the-book", tags: ["shelf"] } }
    const { data } = useQueryGraphStep({ entity: "book", fields: ["id", "title"], filters: { id }, options })
    return new WorkflowResponse(data)
  })

  await eventually(async () => {
    expect((await workflow(app.container).run()).result).toEqual([{ id, title: "Stepped" }])
    expect(await cachingOf(app).get({ key: "the-book" })).toEqual({ data: [{ id, title: "Stepped" }] })
  })
  await cachingOf(app).clear({ tags: ["shelf"] })
  expect(await cachingOf(app).get({ key: "the-book" })).toBeNull()
})

test("a write whose commit succeeded but was never answered still clears the cache", async () => {
  const { id } = await library().createAuthors({ name: "before" })
  const read = async () => (await cached("author", ["name"], { id }))[0].name
  const isCommitted = async () =>
    expect(await rowsOf(app.databaseUrl, "select name from author where id = $1", [id])).toEqual([{ name: "after" }])
  await inStep(app)
  await read()

  const write = app.container.resolve("database").transaction(async (transaction) => {
    await library().updateAuthors({ id, name: "after" })
    const { client } = (transaction as unknown as { session: { client: pg.Client } }).session
    // The last statement before the commit is the one that announces the change.
    client.once("drain", () => {
      client.connection.stream.pause()
      void eventually(isCommitted).then(() => client.connection.stream.destroy())
    })
  })

  await expect(write).rejects.toMatchObject({ code: "database_unavailable" })
  expect(await read()).toBe("after")
})
