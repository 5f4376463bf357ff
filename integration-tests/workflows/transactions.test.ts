import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { createStep, emitEventStep, parallelize, useQueryGraphStep, WorkflowResponse } from "medusa-like/workflows"
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest"
import { diary, eventually, runOf, workflowsThatAre } from "../support/workflows.js"

let app: TestApp
const database = () => app.container.resolve("database")
beforeAll(async () => {
  app = await createTestApp({ logLevel: "silent" })
  await database().query(
    "create table note (text text primary key, reply_to text references note deferrable initially deferred)",
  )
})
beforeEach(() => database().query("delete from note"))
afterAll(() => app[Symbol.asyncDispose]())

const atomic = workflowsThatAre({ atomic: true })
const durable = workflowsThatAre({})
const insert = (text: string) => database().query("insert into note values ($1)", [text])
const notes = async () => (await database().query("select text from note order by text")).map((row) => row.text)
const write = (name: string, ...texts: string[]) =>
  createStep(name, async () => {
    for (const text of texts) await insert(text)
  })()

test("an atomic workflow that fails leaves no write, no event and no journal", async () => {
  const heard: unknown[] = []
  await using _subscription = app.container
    .resolve(Modules.EVENT_BUS)
    .subscribe("note.taken", ({ data }) => heard.push(data))
  const take = atomic("take", (text: string) => {
    emitEventStep({ eventName: "note.taken", data: [{ text }] })
    write("first", "a")
    createStep("second", insert)(text)
  })

  await expect(take(app.container).run({ input: "a", transactionId: "atomic" })).rejects.toThrow(/duplicate key/)
  expect(await notes()).toEqual([])
  await take(app.container).run({ input: "b", transactionId: "atomic" })

  expect(await notes()).toEqual(["a", "b"])
  await eventually(() => expect(heard).toEqual([{ text: "b" }]))
  expect(await runOf(app, "atomic")).toBeUndefined()
})

test("a tolerated failure in an atomic workflow undoes that step's writes alone", async () => {
  const tolerant = atomic("tolerant", () => {
    write("first", "a")
    parallelize(write("clashes", "b", "a").config({ continueOnPermanentFailure: true }), write("beside", "c"))
    write("last", "d")
  })

  await tolerant(app.container).run()

  expect(await notes()).toEqual(["a", "c", "d"])
})

test.each([
  ["a step throws", () => diary().failingStep("throws")(), ["a", "undone"]],
  ["a statement fails", () => write("clashes", "a"), ["undone"]],
  [
    "the commit fails",
    () => createStep("dangles", () => database().query("insert into note values ('b', 'nobody')"))(),
    ["undone"],
  ],
])("when %s, an atomic workflow's compensations run once, and what they write is discarded", async (_, fail, sight) => {
  const seen: unknown[] = []
  const charge = createStep(
    "charge",
    () => insert("a"),
    async () => seen.push(await insert("undone").then(notes)),
  )

  await expect(atomic("doomed", () => void [charge(), fail()])(app.container).run()).rejects.toThrow()

  expect(seen).toEqual([sight])
  expect(await notes()).toEqual([])
})

test("workflows started side by side in a transaction fail alone and commit with it", async () => {
  const pair = atomic("pair", (texts: [string, string]) => {
    createStep("first", insert)(texts[0])
    createStep("second", insert)(texts[1])
  })
  const inputs: [string, string][] = [
    ["a", "b"],
    ["c", "a"],
    ["d", "e"],
  ]

  await database().transaction(() => Promise.allSettled(inputs.map((input) => pair(app.container).run({ input }))))

  expect(await notes()).toEqual(["a", "b", "d", "e"])
})

test("a durable run started in a transaction is rolled back with it, journal and all", async () => {
  const inner = durable("inner", () => void write("first", "a"))

  const outer = database().transaction(async () => {
    await inner(app.container).run({ transactionId: "joined" })
    throw new Error(`saw ${await notes()}`)
  })

  await expect(outer).rejects.toThrow("saw a")
  expect([await notes(), await runOf(app, "joined")]).toEqual([[], undefined])
})

test("in a durable workflow an atomic step writes all or nothing, and an ordinary one does not", async () => {
  const mixed = durable("mixed", () => {
    write("ordinary", "a", "a").config({ continueOnPermanentFailure: true })
    write("whole", "b", "c").config({ atomic: true })
    write("nothing", "d", "a").config({ atomic: true, continueOnPermanentFailure: true })
  })

  await mixed(app.container).run()

  expect(await notes()).toEqual(["a", "b", "c"])
})

test("useQueryGraphStep reads records by the workflow's input", async () => {
  const find = durable("find", (id: string) => {
    const { data } = useQueryGraphStep({
      entity: "workflow_execution",
      fields: ["state"],
      filters: { transaction_id: id },
    })
    return new WorkflowResponse(data)
  })

  const { result } = await find(app.container).run({ input: "myself", transactionId: "myself" })

  expect(result).toMatchObject([{ state: "running" }])
})
