import { mkdir, rename, rm, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { REPOSITORY, temporaryFolder } from "../../integration-tests/support/processes.js"
import { createMedusaContainer } from "../container/container.js"
import { createLogger } from "../logger.js"
import { createTestDatabase } from "../testing/databases.js"
import { connectTo } from "./connect.js"
import { readHistory } from "./history.js"
import { Migrator } from "./migrator.js"
import { labelOf } from "./status.js"

const logger = createLogger("silent")
const sql = (statement) => `this.addSql(${JSON.stringify(statement)});`
const migration = (members) => `
  import { Migration } from "${join(REPOSITORY, "dist/entry-points/migrations.js")}"
  export class Change extends Migration { ${members} }`
const createTable = (name) =>
  migration(`up() { ${sql(`create table ${name} ()`)} } down() { ${sql(`drop table ${name}`)} }`)

/** `files` are named "set/file". */
async function given(files) {
  const folder = await temporaryFolder()
  const database = await createTestDatabase(process.env.TEST_DATABASE_URL)
  const client = await connectTo(database.url)
  onTestFinished(async () => {
    for (const resource of [client, database, folder]) await resource[Symbol.asyncDispose]()
  })
  const names = new Set(Object.keys(files).map((path) => path.split("/")[0]))
  const sets = [...names].map((name) => ({ name, directory: join(folder.path, name) }))
  for (const { directory } of sets) await mkdir(directory)
  for (const [path, content] of Object.entries(files)) await writeFile(join(folder.path, path), content)
  const inTurn = async (work) => {
    await using migrator = await Migrator.open(database.url, logger)
    return await work(migrator)
  }
  const tables =
    "select tablename from pg_tables where schemaname = 'public' and tablename <> 'migration_history' order by 1"
  return {
    sets,
    client,
    inTurn,
    path: (file) => join(folder.path, file),
    up: () => inTurn(async (migrator) => (await migrator.up(sets)).map(labelOf)),
    down: (name, count = 1) =>
      inTurn((migrator) =>
        migrator.down(
          sets.filter((set) => set.name === name),
          count,
        ),
      ),
    tables: async () => (await client.query(tables)).rows.map((row) => row.tablename),
    history: async () => (await readHistory(client)).map(labelOf),
  }
}

test("two modules may each have 0001_init, and rolling one back leaves the other", async () => {
  const project = await given({ "a/0001_init.ts": createTable("a"), "b/0001_init.ts": createTable("b") })

  expect(await project.up()).toEqual(["a/0001_init", "b/0001_init"])
  await project.down("a")

  expect(await project.tables()).toEqual(["b"])
  expect(await project.history()).toEqual(["b/0001_init"])
})

test("a migration applied from .ts is rolled back from .js and applied again", async () => {
  const project = await given({ "a/0001_init.ts": createTable("a") })
  await project.up()
  await rename(project.path("a/0001_init.ts"), project.path("a/0001_init.js"))

  expect(await project.up()).toEqual([])
  await project.down("a")
  expect(await project.tables()).toEqual([])
  expect(await project.up()).toEqual(["a/0001_init"])
})

test("a rollback follows the order of application, when an older file arrived late", async () => {
  const project = await given({ "a/1.ts": createTable("one"), "a/3.ts": createTable("three") })
  await project.up()
  await writeFile(project.path("a/2.ts"), createTable("two"))
  await project.up()

  expect((await project.down("a", 2)).map(labelOf)).toEqual(["a/2", "a/3"])
})

test.each([
  ["a failing statement", `up() { ${sql("create table half ()")} ${sql("select 1/0")} }`, "division by zero"],
  ["a throw", `async up() { await this.execute("create table half ()"); throw new Error("no") }`, "no"],
  [
    "a swallowed error",
    `async up() { await this.execute("select 1/0").catch(() => {}) }`,
    "current transaction is aborted",
  ],
])("after %s the migration has changed nothing, and the earlier ones stay", async (_what, members, reason) => {
  const project = await given({ "a/1.ts": createTable("one"), "a/2.ts": migration(members) })

  await expect(project.up()).rejects.toThrow(`The migration a/2 failed and changed nothing: ${reason}`)

  expect(await project.tables()).toEqual(["one"])
  expect(await project.history()).toEqual(["a/1"])
})

test("a file that is no migration stops the run before anything is applied", async () => {
  const project = await given({ "a/1.ts": createTable("one"), "a/2.ts": "export const up = 1" })

  await expect(project.up()).rejects.toThrow("2.ts must export one class that extends Migration")

  expect(await project.tables()).toEqual([])
})

test("a migration without down cannot be rolled back, and stays recorded", async () => {
  const project = await given({ "a/1.ts": migration(`up() { ${sql("create table one ()")} }`) })
  await project.up()

  await expect(project.down("a")).rejects.toThrow("cannot be reverted")

  expect(await project.history()).toEqual(["a/1"])
})

test("a database with a migration that the code lacks is refused", async () => {
  const project = await given({ "a/1.ts": createTable("one"), "a/2.ts": createTable("two") })
  await project.up()
  await rm(project.path("a/2.ts"))

  await expect(project.up()).rejects.toThrow(/newer than this code.*a\/2/)
  await expect(project.down("a")).rejects.toThrow(/newer than this code/)
})

test("SQL arrives as written, through addSql, execute, knex and the entity manager", async () => {
  const project = await given({
    "a/1.ts": migration(`async up() {
      await this.execute("create table note (text text)")
      await this.execute("insert into note values (?)", ["execute?"])
      await this.getEntityManager().execute("insert into note values ('manager')")
      this.addSql(this.getKnex()("note").insert({ text: "knex?" }))
      ${sql(String.raw`insert into note select 'why? \?' where '{"a": 1}'::jsonb ? 'a'`)}
    }`),
  })

  await project.up()

  const { rows } = await project.client.query("table note")
  expect(rows.map((row) => row.text)).toEqual(["execute?", "manager", "knex?", String.raw`why? \?`])
})

test("a statement timeout set on the database does not cut a migration short", async () => {
  const project = await given({ "a/1.ts": migration(`up() { ${sql("select pg_sleep(0.6)")} }`) })
  await project.client.query(`alter database ${project.client.database} set statement_timeout = 300`)

  expect(await project.up()).toEqual(["a/1"])
})

test("an index is built concurrently while other migrators wait their turn", async () => {
  const project = await given({
    "a/1.ts": migration(`isTransactional() { return false }
      up() { ${sql("create table note as select 1 as id from pg_sleep(0.3)")} ${sql("create index concurrently on note (id)")} }`),
  })

  expect((await Promise.all([project.up(), project.up(), project.up()])).flat()).toEqual(["a/1"])
})

test("a script is recorded only when it succeeds", async () => {
  const project = await given({ "app/backfill.ts": `export default ({ container }) => container.resolve("site")` })
  const runScripts = (container) =>
    project.inTurn(async (migrator) => {
      for (const step of await migrator.pendingScripts(project.sets)) await migrator.runScript(step, container)
    })

  await expect(runScripts(createMedusaContainer())).rejects.toThrow("app/backfill failed, and will run again")
  expect(await project.history()).toEqual([])

  await runScripts(createMedusaContainer().register("site", { resolve: () => "default" }))
  await runScripts(createMedusaContainer())
  expect(await project.history()).toEqual(["app/backfill"])
})
