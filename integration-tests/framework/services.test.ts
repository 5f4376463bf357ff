import fc from "fast-check"
import { afterAll, describe, expect, test, vi } from "vitest"
import { openBookshop } from "../support/bookshop.js"

const app = await openBookshop()
afterAll(() => app[Symbol.asyncDispose]())
const library = app.container.resolve("library")
const database = app.container.resolve("database")
const givenAuthor = (fields = {}) => library.createAuthors({ name: "Ada", ...fields })
const titlesOf = (books) => books.map((book) => book.title)

describe("writing", () => {
  test("create and update answer in kind, with plain records, defaults and stamps", async () => {
    const author = await givenAuthor()
    const books = await library.createBooks([
      { title: "One", author_id: author.id, price: "19.99", published_at: "2031-03-01" },
      { title: "Two", author_id: author.id },
    ])

    expect(author.id).toMatch(/^auth_[0-9A-Z]{26}$/)
    expect(Object.getPrototypeOf(author)).toBe(Object.prototype)
    expect(books).toMatchObject([
      { title: "One", price: 19.99, published_at: new Date("2031-03-01T00:00:00Z"), created_at: expect.any(Date) },
      { title: "Two", price: 0, format: "paper", in_print: true, keywords: [], pages: null, deleted_at: null },
    ])
    expect(await library.updateBooks({ ...books[0], pages: 12 })).toMatchObject({ title: "One", pages: 12 })
    expect(await library.updateBooks([{ id: books[1].id, pages: 3 }])).toMatchObject([{ title: "Two", pages: 3 }])
    const both = await library.updateBooks({ selector: { author_id: author.id }, data: { in_print: false } })
    expect(both).toMatchObject([{ in_print: false }, { in_print: false }])
  })

  test("any text and any JSON come back as they were written", async () => {
    const { id: author_id } = await givenAuthor()
    const awkward = fc.constantFrom("?", "\\?", "$1", ":a", "'", '"', "\\", "null", "NULL", "{", ",", " ", "%", "é😀")
    const text = fc.array(fc.oneof(awkward, fc.string())).map((parts) => parts.join(""))
    const { id } = await library.createBooks({ title: "Text", author_id })

    await fc.assert(
      fc.asyncProperty(text, fc.array(text), fc.jsonValue(), async (title, keywords, json) => {
        const extras = JSON.parse(JSON.stringify(json))
        expect(await library.updateBooks({ id, title, keywords, extras })).toMatchObject({ title, keywords, extras })
        expect(await library.listBooks({ author_id, title })).toHaveLength(1)
        const copy = await library.createBooks({ title: `${title}.`, keywords, extras, author_id })
        expect(copy).toMatchObject({ keywords, extras })
        await library.deleteBooks(copy.id)
      }),
      { seed: 7, numRuns: 60 },
    )
  })

  test("metadata merges one level deep", async () => {
    const { id } = await givenAuthor({ metadata: { keep: 1, drop: 2, nested: { a: 1 } } })

    const { metadata } = await library.updateAuthors({ id, metadata: { drop: "", nested: { b: 2 }, none: null } })

    expect(metadata).toEqual({ keep: 1, nested: { b: 2 }, none: null })
    expect(await library.updateAuthors({ id, metadata: null })).toMatchObject({ metadata: null })
  })

  test.each([
    [{ titel: "x" }, 'no field "titel"'],
    [{ title: undefined }, "needs title"],
    [{ title: null }, "title of a book cannot be null"],
    [{ title: "a\0b" }, "title must be text"],
    [{ pages: 1.5 }, "pages must be a whole number"],
    [{ pages: 2 ** 31 }, "pages must be a whole number"],
    [{ format: "scroll" }, "format must be one of paper, audio"],
    [{ published_at: "2031-02-30" }, "published_at must be a date"],
    [{ price: -1 }, "book_price_check"],
    [{ author_id: "auth_none" }, "author_id of the book names no record"],
    [{ extras: { a: "\0" } }, "cannot be stored"],
  ])("%j is refused by name, and its whole batch with it", async (fields, message) => {
    const { id: author_id } = await givenAuthor()

    const creating = library.createBooks([
      { title: "Fine", author_id },
      { title: "Wrong", author_id, ...fields },
    ])

    await expect(creating).rejects.toMatchObject({ type: "invalid_data", message: expect.stringContaining(message) })
    expect(await library.listBooks({ author_id })).toEqual([])
  })

  test("a unique value is refused without being quoted, and is free again after a soft delete", async () => {
    const { id } = await givenAuthor({ email: "ada@shop.test" })

    await expect(givenAuthor({ email: "ada@shop.test" })).rejects.toThrow(/^Another author has the same email\.$/)
    await library.softDeleteAuthors(id)
    await givenAuthor({ email: "ada@shop.test" })
    await expect(library.restoreAuthors(id)).rejects.toMatchObject({ code: "duplicate" })
  })

  test("a missing or deleted record cannot be retrieved or updated", async () => {
    const { id } = await givenAuthor()
    await library.softDeleteAuthors(id)

    await expect(library.retrieveAuthor(id)).rejects.toMatchObject({ type: "not_found" })
    await expect(library.updateAuthors({ id, name: "x" })).rejects.toMatchObject({ type: "not_found" })
    await expect(library.retrieveAuthor(undefined)).rejects.toMatchObject({ type: "invalid_data" })
    expect(await library.retrieveAuthor(id, { withDeleted: true })).toMatchObject({ deleted_at: expect.any(Date) })
  })

  test("each write emits an event with the record's id", async () => {
    const heard: string[] = []
    for (const kind of ["created", "updated", "deleted"]) {
      app.container
        .resolve("event_bus")
        .subscribe(`category.${kind}`, ({ data }) => void heard.push(`${kind} ${data.id}`))
    }

    const { id } = await library.createCategories({ name: "Events" })
    await library.updateCategories({ id, name: "Happenings" })
    await library.deleteCategories(id)

    const expected = [`created ${id}`, `deleted ${id}`, `updated ${id}`]
    await vi.waitFor(() => expect(heard.toSorted()).toEqual(expected), { timeout: 20_000 })
  })
})

describe("reading", async () => {
  const { id: author_id } = await givenAuthor({ name: "Reader", bank_account: "DE00" })
  await library.createBooks([
    { title: "100% Tea", author_id, pages: 30, keywords: ["drink"], extras: { shelf: 1 } },
    { title: "Green tea leaves", author_id, pages: 10, format: "audio" },
    { title: "Coffee", author_id, chapters: [{ heading: "Beans" }] },
  ])

  test.each([
    [{ pages: { $gt: 10 } }, ["100% Tea"]],
    [{ pages: null }, ["Coffee"]],
    [{ pages: { $ne: 10 } }, ["100% Tea", "Coffee"]],
    [{ pages: [10, null] }, ["Green tea leaves", "Coffee"]],
    [{ pages: { $nin: [10, 30] } }, ["Coffee"]],
    [{ title: [] }, []],
    [{ title: { $ilike: "%TEA%" }, $not: { format: "audio" } }, ["100% Tea"]],
    [{ $or: [{ pages: 30 }, { title: { $re: "^Cof" } }] }, ["100% Tea", "Coffee"]],
    [{ q: "LEAVES tea" }, ["Green tea leaves"]],
    [{ q: "%" }, ["100% Tea"]],
    [{ keywords: { $contains: ["drink"] } }, ["100% Tea"]],
    [{ extras: { shelf: 1 } }, ["100% Tea"]],
    [{ chapters: { heading: "Beans" }, author: { name: "Reader" } }, ["Coffee"]],
  ])("the filter %j finds %j", async (filters, titles) => {
    expect(titlesOf(await library.listBooks({ author_id, ...filters }))).toEqual(titles)
  })

  test("a page is ordered and counted", async () => {
    const [page, count] = await library.listAndCountBooks({ author_id }, { order: { title: "DESC" }, skip: 1, take: 1 })

    expect([titlesOf(page), count]).toEqual([["Coffee"], 3])
  })

  test("select narrows a record and its relations, and keeps their ids", async () => {
    const books = await library.listBooks(
      { title: "Coffee" },
      { select: ["title", "author.name"], relations: ["author"] },
    )

    expect(books).toEqual([{ id: expect.any(String), title: "Coffee", author: { id: author_id, name: "Reader" } }])
  })

  test.each([
    [{ bank_account: "DE00" }, {}],
    [{}, { select: ["bank_account"] }],
    [{}, { order: { bank_account: "ASC" } }],
    [{ name: { $where: "1=1" } }, {}],
    [{ name: { $re: "(" } }, {}],
    [{}, { order: { name: "asc; drop table author" } }],
    [{}, { relations: ["pets"] }],
    [{}, { take: -1 }],
  ])("%j with %j is refused", async (filters, config) => {
    await expect(library.listAuthors(filters, config)).rejects.toMatchObject({ type: "invalid_data" })
  })

  test("a hidden column is stored and never returned", async () => {
    expect(await library.retrieveAuthor(author_id)).not.toHaveProperty("bank_account")
    expect(await database.query("select bank_account from author where id = $1", [author_id])).toEqual([
      { bank_account: "DE00" },
    ])
  })
})

describe("transactions", () => {
  test("calls join the ambient transaction across modules and the ORM, and roll back together", async () => {
    const suppliers = app.container.resolve("supplier")

    const failing = database.transaction(async () => {
      await Promise.all([givenAuthor({ name: "Undone" }), suppliers.createSuppliers({ name: "Undone" })])
      expect(await app.container.resolve("manager").count("Author", { name: "Undone" })).toBe(1)
      expect(await database.outsideTransaction(() => library.listAuthors({ name: "Undone" }))).toEqual([])
      throw new Error("changed my mind")
    })

    await expect(failing).rejects.toThrow("changed my mind")
    expect([await library.listAuthors({ name: "Undone" }), await suppliers.listSuppliers({ name: "Undone" })]).toEqual([
      [],
      [],
    ])
  })

  test("a transaction whose failed statement was swallowed does not pretend to have committed", async () => {
    const swallowing = database.transaction(() => database.query("select 1 / 0").catch(() => "fine"))

    await expect(swallowing).rejects.toThrow("rolled back")
  })

  test("a savepoint undoes only its own work", async () => {
    await database.transaction(async () => {
      await givenAuthor({ name: "Kept" })
      const inner = database.savepoint(() => givenAuthor({ name: "Kept" }).then(() => database.query("select 1 / 0")))
      await expect(inner).rejects.toThrow("division by zero")
    })

    expect(await library.listAuthors({ name: "Kept" })).toHaveLength(1)
  })
})

describe("an update by selector", () => {
  test("is conditional: of several that race to change the same value, one does", async () => {
    const { id } = await library.createBooks({ title: "Contested", author_id: (await givenAuthor()).id })
    const withdraw = () => library.updateBooks({ selector: { id, in_print: true }, data: { in_print: false } })
    let rival!: ReturnType<typeof withdraw>

    await database.transaction(async () => {
      expect(await withdraw()).toHaveLength(1)
      rival = database.outsideTransaction(withdraw)
      const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"
      await vi.waitFor(
        async () => expect(await database.outsideTransaction(() => database.query(waiting))).toHaveLength(1),
        { timeout: 30_000 },
      )
    })

    expect(await rival).toEqual([])
  })

  test.each([{ id: undefined }, { id: { $in: undefined } }, { $or: [{ name: undefined }] }, undefined])(
    "refuses an undefined value, which would select every record: %o",
    async (selector) => {
      await givenAuthor()

      await expect(library.updateAuthors({ selector, data: { name: "Everyone" } })).rejects.toThrow("is undefined")
      expect(await library.listAuthors({ name: "Everyone" })).toEqual([])
    },
  )

  test("may come in a list", async () => {
    const authors = [await givenAuthor(), await givenAuthor()]

    const updated = await library.updateAuthors(authors.map(({ id }) => ({ selector: { id }, data: { name: id } })))

    expect(updated).toMatchObject(authors.map(({ id }) => ({ id, name: id })))
  })
})

test("an undefined order is left out, and an array column refuses $in by name", async () => {
  const { id } = await givenAuthor()

  expect(await library.listAuthors({ id }, { order: { name: undefined } })).toHaveLength(1)
  await expect(library.listBooks({ keywords: { $in: [] } })).rejects.toThrow('keywords cannot be filtered with "$in"')
})
