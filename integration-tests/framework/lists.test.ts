import fc from "fast-check"
import { afterAll, expect, test } from "vitest"
import { openBookshop } from "../support/bookshop.js"

const app = await openBookshop()
afterAll(() => app[Symbol.asyncDispose]())
const library = app.container.resolve("library")
const [zoe, ada] = await library.createAuthors([{ name: "Zoe", bank_account: "SECRET-IBAN" }, { name: "Ada" }])
const [tea] = await library.createBooks([
  {
    title: "Tea",
    author_id: zoe.id,
    pages: 30,
    published_at: "2031-03-01T10:00:00.123Z",
    chapters: [{ heading: "Leaf" }],
  },
  { title: "null", author_id: ada.id, pages: 10, format: "audio" },
  { title: "Coffee", author_id: zoe.id, in_print: false },
])
const list = (query: string) => app.admin.get(`/admin/books?${query}`)

test.each([
  ["", ["Tea", "null", "Coffee"]],
  ["order=-title&limit=2&offset=1", ["Tea", "Coffee"]],
  ["order=author.name", ["null", "Tea", "Coffee"]],
  ["limit=0", []],
  ["q=cOFF", ["Coffee"]],
  ["format=audio&format=paper&in_print=true", ["Tea", "null"]],
  ["format[]=audio", ["null"]],
  ["format%5B0%5D=audio&with_deleted=true", ["null"]],
  ["pages[$gte]=10&pages[%24lt]=30", ["null"]],
  ["pages[$eq]=null", ["Coffee"]],
  ["title=null", ["null"]],
  ["title[$nin][]=Tea&title[$nin][]=null", ["Coffee"]],
  ["published_at=2031-03-01T12:00:00.123+02:00", ["Tea"]],
  ["published_at[$gt]=2031-03-01", ["Tea"]],
  ["author[name]=Ada", ["null"]],
  ["$or[0][pages]=30&$or[1][$and][0][in_print]=false", ["Tea", "Coffee"]],
])("?%s lists %j", async (query, titles) => {
  expect((await list(query)).body.books.map((book) => book.title)).toEqual(titles)
})

test("a list says how many there are before paging", async () => {
  expect((await list("limit=1&offset=7")).body).toEqual({ books: [], count: 3, offset: 7, limit: 1 })
})

test.each([
  ["limit=-1", "limit"],
  ["limit=10001", "limit"],
  ["offset=1.5", "offset"],
  ["order=colour", "colour"],
  ["order=chapters.heading", "chapters.heading"],
  ["order=author.bank_account", "bank_account"],
  ["colour=red", "colour"],
  ["pages[$near]=1", "$near"],
  ["pages=many", "pages"],
  ["pages[$like]=1", "pages"],
  ["format=scroll", "format"],
  ["in_print=yes", "in_print"],
  ["published_at[$gt]=2031-03-01T10:00:00", "published_at"],
  ["title[$re]=(", "pattern"],
  ["title=%00", "title"],
  [`a${"[a]".repeat(20)}=1`, "too complex"],
])("?%s is refused, naming %s", async (query, named) => {
  expect(await list(query)).toMatchObject({
    status: 400,
    body: { type: "invalid_data", message: expect.stringContaining(named) },
  })
})

const read = async (fields: string) => (await app.admin.get(`/admin/books/${tea.id}?fields=${fields}`)).body.book

test("plain fields replace the defaults, and unknown ones are ignored", async () => {
  expect(await read("title,colour,author.email")).toEqual({
    id: tea.id,
    title: "Tea",
    author: { id: zoe.id, email: null },
  })
})

test.each(["%2Bchapters.heading", "+chapters.heading", "*chapters", "chapters.*"])(
  "%s adds to the defaults",
  async (fields) => {
    expect(await read(fields)).toMatchObject({ title: "Tea", author: { name: "Zoe" }, chapters: [{ heading: "Leaf" }] })
  },
)

test("a minus removes a field or a whole relation, but never the id", async () => {
  const book = await read("-pages,-author,-id")

  expect(["id", "title", "pages", "author"].filter((field) => field in book)).toEqual(["id", "title"])
})

test("a link can be added, and a relation that the route does not offer cannot", async () => {
  const book = await read("*supplier,*categories,*author.books,*supplier.books")

  expect([book.supplier, book.categories, book.author.books]).toEqual([null, undefined, undefined])
})

test("no mix of fields, orders and filters fails or reaches a hidden column", async () => {
  const name = fc.constantFrom(
    ..."id title pages published_at extras keywords author chapters supplier books bank_account * constructor __proto__ q".split(
      " ",
    ),
    "",
  )
  const path = fc.array(name, { minLength: 1, maxLength: 4 }).map((names) => names.join("."))
  const field = fc.tuple(fc.constantFrom("", "+", "-", "*", " "), path).map((parts) => parts.join(""))
  const step = fc.oneof(name, fc.constantFrom("$or", "$and", "$eq", "$in", "$nin", "$re", "$like", "$gt", "0", "5000"))
  const key = fc
    .tuple(step, fc.array(step, { maxLength: 3 }))
    .map(([head, rest]) => head + rest.map((one) => `[${one}]`).join(""))
  const value = fc.oneof(fc.constantFrom("null", "SECRET%", "\\", "1e400", "0000-01-01", "9".repeat(30)), fc.string())
  const parameter = fc.oneof(
    fc.tuple(
      fc.constant("fields"),
      fc.array(field).map((fields) => fields.join(",")),
    ),
    fc.tuple(fc.constant("order"), field),
    fc.tuple(key, value),
  )

  await fc.assert(
    fc.asyncProperty(fc.array(parameter, { minLength: 1, maxLength: 2 }), async (parameters) => {
      const { status, body } = await list(String(new URLSearchParams(parameters)))
      expect([200, 400]).toContain(status)
      expect(JSON.stringify(body)).not.toContain("SECRET-IBAN")
    }),
    { seed: 11, numRuns: 600 },
  )
})
