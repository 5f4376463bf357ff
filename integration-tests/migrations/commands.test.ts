import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import { runCli, startCli } from "../support/processes.js"
import { configWith, migrationOf, temporaryProject } from "../support/projects.js"
import { connectTo, rowsOf, schemaOf } from "../support/sql.js"

const moduleOf = (name, fields = "") => `
  import { MedusaService, model, Module } from "medusa-like"
  const Record = model.define("${name}", { id: model.id().primaryKey(), ${fields} })
  export default Module("${name}_key", { service: class extends MedusaService({ Record }) {} })`

const TWO_MODULES = {
  "medusa-like.config.ts": configWith("shelf", "crate"),
  "modules/shelf/index.ts": moduleOf("shelf"),
  "modules/crate/index.ts": moduleOf("crate"),
}

/** A database with the suite's own migrations applied, and none of the project's. */
const suiteOnly = () => createTestApp({ workerMode: "server" })
const optionsFor = (project, { databaseUrl }) => ({ cwd: project.path, env: { DATABASE_URL: databaseUrl } })

test("a column added to one module is generated once, with nothing of the other, and rolls back alone", async () => {
  await using app = await suiteOnly()
  await using project = await temporaryProject(TWO_MODULES)
  const cli = (...args) => runCli(args, optionsFor(project, app))
  await cli("db:generate")
  await project.write({ "modules/shelf/index.ts": moduleOf("shelf", "label: model.text().nullable()") })
  expect(await cli("db:generate", "--check")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/generate shelf\n$/),
  })

  const [, file] = /Wrote (.*)/.exec((await cli("db:generate", "shelf")).stdout)
  const source = await readFile(join(project.path, file), "utf8")
  expect(source.match(/addSql.*/g)).toEqual([
    'addSql(`alter table "shelf" add column "label" text null`)',
    'addSql(`alter table "shelf" drop column "label"`)',
  ])
  expect(await cli("db:generate", "shelf")).toMatchObject({ code: 0, stdout: "No model has changed.\n" })
  expect(await readdir(join(project.path, "modules/shelf/migrations"))).toHaveLength(3)

  expect(await cli("db:migrate")).toMatchObject({ code: 0, stdout: "Applied 3 changes.\n" })
  expect(await cli("db:rollback", "shelf_key", "--steps", "2")).toMatchObject({ code: 0 })
  expect((await schemaOf(app.databaseUrl)).filter((line) => /^relation (shelf|crate)$/.test(line))).toEqual([
    "relation crate",
  ])
  expect((await cli("db:status")).stdout).toMatch(
    /(pending +migration +shelf\/.*\n){2}applied +migration +crate[^]*2 changes to apply/,
  )
})

test("of three migrators at once one is killed midway: each migration runs once, and the others exit 0", async () => {
  await using app = await suiteOnly()
  await using project = await temporaryProject({
    "migrations/1.ts": migrationOf("create table runs as select 'first' as name"),
    "migrations/2.ts": migrationOf("insert into runs values ('cut')", "select pg_advisory_xact_lock(7)"),
    "migrations/3.ts": migrationOf("insert into runs values ('last')"),
  })
  await using gate = await connectTo(app.databaseUrl)
  await gate.query("select pg_advisory_lock(7)")
  const migrators = [1, 2, 3].map(() => startCli(["db:migrate"], optionsFor(project, app)))
  const victim = await vi.waitUntil(() => migrators.find((one) => one.output().includes("Applied app/1")), 50_000)
  const waiting = `select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'`
  await vi.waitUntil(async () => (await gate.query(waiting)).rowCount > 0, 50_000)

  await victim.kill()
  await gate.query("select pg_advisory_unlock(7)")

  const survivors = await Promise.all(migrators.filter((one) => one !== victim).map((one) => one.ended))
  expect(survivors.map(({ code }) => code)).toEqual([0, 0])
  expect(await rowsOf(app.databaseUrl, "select name from runs order by 1")).toEqual(
    ["cut", "first", "last"].map((name) => ({ name })),
  )
})

test("modules go first, then links, plugins, the project and scripts; links and scripts can be skipped", async () => {
  await using app = await suiteOnly()
  await using project = await temporaryProject({
    ...TWO_MODULES,
    "medusa-like.config.ts": configWith("shelf", "crate").replace("{", `{ plugins: ["./extras"],`),
    "modules/shelf/migrations/9.ts": migrationOf("select"),
    "links/shelf-crate.ts": `
      import { defineLink } from "medusa-like"
      import Crate from "../modules/crate/index"
      import Shelf from "../modules/shelf/index"
      export default defineLink(Shelf.linkable.shelf, Crate.linkable.crate, { database: { table: "stacked" } })`,
    "extras/migrations/5.ts": migrationOf("select"),
    "migrations/1.ts": migrationOf("select"),
    "migration-scripts/0.ts": `
      import { MedusaModule } from "medusa-like"
      export default ({ container }) => container.resolve("database").query(\`create table saw as select \${MedusaModule.isInstalled("shelf_key")} as shelf\`)`,
  })
  await using other = await suiteOnly()
  const stepsOf = async (database, ...flags) =>
    (await runCli(["db:migrate", ...flags], optionsFor(project, database))).stderr.match(
      /(?<=^(Applied|Updated|Ran) .*)\S+$/gm,
    )

  expect(await stepsOf(app)).toEqual(["shelf/9", "stacked", "extras/5", "app/1", "app/0"])
  expect(await rowsOf(app.databaseUrl, "table saw")).toEqual([{ shelf: true }])
  expect(await stepsOf(app)).toBeNull()
  expect(await stepsOf(other, "--skip-links", "--skip-scripts")).toEqual(["shelf/9", "extras/5", "app/1"])
})
