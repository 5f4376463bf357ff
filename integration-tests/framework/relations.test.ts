import { defineLink, PromotionModule, UserModule } from "medusa-like"
import { afterAll, describe, expect, test, vi } from "vitest"
import { openBookshop } from "../support/bookshop.js"
import { temporaryProject } from "../support/projects.js"

const app = await openBookshop()
afterAll(() => app[Symbol.asyncDispose]())
const library = app.container.resolve("library")
const suppliers = app.container.resolve("supplier")
const link = app.container.resolve("link")
const query = app.container.resolve("query")

const givenAuthor = () =>
  library.createAuthors({
    name: "Ada",
    portrait: { url: "ada.png" },
    books: [
      { title: "First", chapters: [{ heading: "1" }, { heading: "2" }] },
      { title: "Second", chapters: [{ heading: "3" }] },
    ],
  })
const treeOf = (id, config = {}) => library.retrieveAuthor(id, { relations: ["books.chapters", "portrait"], ...config })
const headingsOf = (author) => author.books.flatMap((book) => book.chapters.map((chapter) => chapter.heading))

describe("relations", () => {
  test("nested records are created and read from either side", async () => {
    const { id, portrait } = await givenAuthor()

    expect(headingsOf(await treeOf(id))).toEqual(["1", "2", "3"])
    expect(await library.retrievePortrait(portrait.id, { relations: ["sitter"] })).toMatchObject({ sitter: { id } })
  })

  test("one-to-one allows one, and a replacement takes the place of the old one", async () => {
    const { id } = await givenAuthor()

    await expect(library.createPortraits({ url: "b.png", sitter_id: id })).rejects.toMatchObject({ code: "duplicate" })
    await library.updateAuthors({ id, portrait: { url: "new.png" } })

    expect((await treeOf(id)).portrait.url).toBe("new.png")
    expect((await treeOf(id, { withDeleted: true })).portrait.url).toBe("new.png")
  })

  test("many-to-many takes ids or new records, and an update replaces the set", async () => {
    const [book] = (await givenAuthor()).books
    const [art, law] = await library.createCategories([{ name: "Art" }, { name: "Law" }])
    const namesAfter = async (categories) =>
      (await library.updateBooks({ id: book.id, categories })).categories.map(({ name }) => name)

    expect(await namesAfter([art.id, { name: "Zen" }])).toEqual(["Art", "Zen"])
    expect(await namesAfter([art.id, { id: law.id }])).toEqual(["Art", "Law"])
    await expect(namesAfter(["none"])).rejects.toMatchObject({ type: "not_found" })
    expect(await library.retrieveCategory(law.id, { relations: ["books"] })).toMatchObject({ books: [{ id: book.id }] })
    await library.deleteBooks(book.id)
    expect(await library.retrieveCategory(law.id, { relations: ["books"] })).toMatchObject({ books: [] })
  })

  test("a child left out of an update is set free, unless it needs its parent", async () => {
    const root = await library.createCategories({ name: "Root", children: [{ name: "Leaf" }] })
    const author = await library.createAuthors({ name: "Winner", prizes: [{}] })

    await library.updateCategories({ id: root.id, children: [] })

    expect(await library.retrieveCategory(root.children[0].id)).toMatchObject({ parent_id: null })
    await expect(library.updateAuthors({ id: author.id, prizes: [] })).rejects.toThrow("needs its author_id")
  })
})

describe("cascades", () => {
  test("a hard delete takes children and grandchildren, the soft-deleted too", async () => {
    const { id, books } = await givenAuthor()
    await library.softDeleteBooks(books[0].id)

    await library.deleteAuthors(id)

    expect(await library.listChapters({ book_id: books.map((book) => book.id) }, { withDeleted: true })).toEqual([])
    expect(await library.listPortraits({ sitter_id: id }, { withDeleted: true })).toEqual([])
  })

  test("a restore brings back only what that delete took", async () => {
    const { id, books } = await givenAuthor()
    await library.softDeleteBooks(books[0].id)
    await library.softDeleteAuthors(id)
    expect(await library.listChapters({ book_id: books[1].id })).toEqual([])

    await library.restoreAuthors(id)

    expect(await treeOf(id)).toMatchObject({ portrait: { url: "ada.png" }, books: [{ title: "Second" }] })
    expect(headingsOf(await treeOf(id))).toEqual(["3"])
  })

  test("a record that others need cannot be deleted, and loses nothing in the attempt", async () => {
    const { id } = await givenAuthor()
    await library.createPrizes({ author_id: id })

    await expect(library.deleteAuthors(id)).rejects.toMatchObject({ type: "not_allowed" })
    expect(headingsOf(await treeOf(id))).toEqual(["1", "2", "3"])
  })
})

describe("links", () => {
  const between = (book, supplier) => ({ library: { book_id: book.id }, supplier: { supplier_id: supplier.id } })
  const booksOf = async ({ id }) => {
    const { data } = await query.graph({ entity: "supplier", fields: ["books.title"], filters: { id } })
    return data[0].books.map((book) => book.title)
  }
  async function givenLinkedBooks() {
    const [author, supplier] = [await givenAuthor(), await suppliers.createSuppliers({ name: "Mill" })]
    await link.create(author.books.map((book) => between(book, supplier)))
    return { author, books: author.books, supplier }
  }

  test("graph reads and filters across relations and links in one statement", async () => {
    const { author, supplier } = await givenLinkedBooks()
    const statements = vi.spyOn(app.container.resolve("database"), "execute")

    const { data, metadata } = await query.graph({
      entity: "authors",
      fields: ["name", "books.title", "books.supplier.*"],
      filters: { books: { supplier: { id: supplier.id } } },
      pagination: { take: 5 },
    })

    expect(statements.mock.calls.filter(([text]) => /"(author|book|supplier)"/.test(text))).toHaveLength(1)
    expect(data).toMatchObject([
      {
        id: author.id,
        books: [
          { title: "First", supplier },
          { title: "Second", supplier },
        ],
      },
    ])
    expect(metadata).toEqual({ count: 1, skip: 0, take: 5 })
    statements.mockRestore()
  })

  test("create and dismiss may be repeated", async () => {
    const { books, supplier } = await givenLinkedBooks()

    await link.create(between(books[1], supplier))
    await link.dismiss(between(books[0], supplier))
    await link.dismiss(between(books[0], supplier))

    expect(await booksOf(supplier)).toEqual(["Second"])
  })

  test("a second link on a to-one side, an unknown record and an undefined link are refused", async () => {
    const { books, supplier } = await givenLinkedBooks()
    const other = await suppliers.createSuppliers({ name: "Other" })

    await expect(link.create(between(books[0], other))).rejects.toMatchObject({ code: "duplicate" })
    await expect(link.create(between({ id: "none" }, supplier))).rejects.toMatchObject({ type: "not_found" })
    await expect(link.create({ library: { chapter_id: "x" }, supplier: { supplier_id: "y" } })).rejects.toThrow(
      "No link",
    )
  })

  test("deleting either side clears the link, and a restore brings it back", async () => {
    const { author, books, supplier } = await givenLinkedBooks()

    await library.softDeleteAuthors(author.id)
    expect(await booksOf(supplier)).toEqual([])
    await library.restoreAuthors(author.id)
    expect(await booksOf(supplier)).toEqual(["First", "Second"])

    await suppliers.deleteSuppliers(supplier.id)
    const other = await suppliers.createSuppliers({ name: "Other" })
    await link.create(between(books[0], other))
    expect(await booksOf(other)).toEqual(["First"])
  })

  test("a link comes back only when both of its sides have, and is in nobody's way until then", async () => {
    const { author, books, supplier } = await givenLinkedBooks()
    const other = await suppliers.createSuppliers({ name: "Other" })
    await library.softDeleteAuthors(author.id)
    await suppliers.softDeleteSuppliers(supplier.id)
    await library.restoreAuthors(author.id)

    await link.create(between(books[0], other))
    await link.dismiss(between(books[0], other))
    await suppliers.restoreSuppliers(supplier.id)

    expect(await booksOf(supplier)).toEqual(["First", "Second"])
  })

  test("data that a link cannot store is refused, not dropped", async () => {
    const { books, supplier } = await givenLinkedBooks()
    const sides = [PromotionModule.linkable.promotion, UserModule.linkable.user] as const

    await expect(link.create({ ...between(books[0], supplier), data: { cost: 3 } })).rejects.toThrow('store "data"')
    expect(() => defineLink(...sides, { database: { extraColumns: {} } })).toThrow('no option "extraColumns"')
    expect(() => defineLink(...sides, { readOnly: true })).toThrow('no option "readOnly"')
  })

  test("a second link between two models, which could never be filled, stops the start", async () => {
    const linkNamed = (name: string) => `
      import { defineLink, PromotionModule, UserModule } from "medusa-like"
      export default defineLink(
        { linkable: PromotionModule.linkable.promotion, field: "${name}_promotion" },
        { linkable: UserModule.linkable.user, field: "${name}" },
        { database: { table: "promotion_${name}" } },
      )`
    await using project = await temporaryProject({
      "links/a.ts": linkNamed("author"),
      "links/b.ts": linkNamed("editor"),
    })

    await expect(openBookshop({ directory: project.path })).rejects.toThrow("Two links join promotion and user")
  })

  test("deleteCascade follows a link into the other module", async () => {
    const [author, contract] = [await givenAuthor(), await suppliers.createContracts({ terms: "10%" })]
    await link.create({ library: { author_id: author.id }, supplier: { contract_id: contract.id } })

    await library.softDeleteAuthors(author.id)
    expect(await suppliers.listContracts({ id: contract.id })).toEqual([])
    await library.restoreAuthors(author.id)
    expect(await suppliers.listContracts({ id: contract.id })).toHaveLength(1)
  })
})
