import { expect, test } from "vitest"
import { rowsOf, schemaOf } from "../../../integration-tests/support/sql.js"
import { compileModels } from "../../models/compile-models.js"
import { model } from "../../models/model.js"
import { createTestDatabase } from "../../testing/databases.js"
import { schemaChange } from "./schema-change.js"

const id = () => model.id().primaryKey()
const post = (fields) => model.define("post", { id: id(), ...fields })
const titled = () => post({ title: model.text(), rank: model.number() })
const fromNothing = (models) => schemaChange(compileModels(models), { tables: [] })

function blog({ cascades = false } = {}) {
  const author = model.define("author", { id: id(), posts: model.hasMany(() => written, { mappedBy: "author" }) })
  const written = post({ author: model.belongsTo(() => owner, { mappedBy: "posts" }) })
  const owner = cascades ? author.cascades({ delete: ["posts"] }) : author
  return [owner]
}

function tagged() {
  const tag = model.define("tag", { id: id(), posts: model.manyToMany(() => labelled, { mappedBy: "tags" }) })
  const labelled = post({ tags: model.manyToMany(() => tag, { mappedBy: "posts" }) })
  return [tag]
}

const named = (on) => [titled().indexes([{ name: "post_lookup", on }])]
const checked = (expression) => [titled().checks([{ name: "post_rule", expression }])]
const kind = (property) => [post({ kind: property })]

test.each([
  ["a new table", [], [titled()]],
  ["a new unique column", [post({})], kind(model.text().unique())],
  ["a default with quotes and separators", kind(model.text()), kind(model.text().default('it\'s;\n"why?"'))],
  ["a changed default", kind(model.json().default({ a: 1 })), kind(model.json().default({ a: 2 }))],
  ["a default that changes only its case", kind(model.text().default("eur")), kind(model.text().default("EUR"))],
  ["a column that becomes optional", kind(model.dateTime()), kind(model.dateTime().nullable())],
  ["a wider type", kind(model.number()), kind(model.bigNumber())],
  ["one more choice", kind(model.enum(["a"]).default("a")), kind(model.enum(["a", "b"]).default("a"))],
  ["text that becomes a choice", kind(model.text()), kind(model.enum(["a", "b"]))],
  ["a named index on other columns", named(["title"]), named(["rank", "title"])],
  ["a changed check", checked("rank > 0"), checked("rank > 1")],
  ["a check that changes only its brackets", checked("rank * (2 + 1) > 0"), checked("(rank * 2) + 1 > 0")],
  ["a new parent", [post({})], blog()],
  ["a new cascade", blog(), blog({ cascades: true })],
  ["a new many-to-many", [post({})], tagged()],
])("for %s, up gives the new models' schema and down gives the old one", async (_change, before, after) => {
  await using database = await createTestDatabase(process.env.TEST_DATABASE_URL)
  const schemaAfter = async (statements) => {
    await rowsOf(database.url, statements.join(";"))
    return schemaOf(database.url)
  }
  const [old, fresh] = [await fromNothing(before), await fromNothing(after)]
  const wanted = await schemaAfter(fresh.up)
  expect(await schemaAfter(fresh.down)).toEqual([])
  const original = await schemaAfter(old.up)

  const change = await schemaChange(compileModels(after), old.snapshot)

  expect(await schemaAfter(change.up)).toEqual(wanted)
  expect(await schemaAfter(change.down)).toEqual(original)
  expect((await schemaChange(compileModels(after), change.snapshot)).up).toEqual([])
})

test.each([
  ["drops the table post and its data", []],
  ["drops the column post.rank and its data", [post({ title: model.text() })]],
  ["takes post.headline for a new name of title", [post({ headline: model.text(), rank: model.number() })]],
])("it warns that a migration %s", async (warning, after) => {
  const { snapshot } = await fromNothing([titled()])

  expect((await schemaChange(compileModels(after), snapshot)).warnings).toEqual([warning])
})
