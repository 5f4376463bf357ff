import { existsSync } from "node:fs"
import { join } from "node:path"
import { createTestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { runCli } from "../support/processes.js"
import { configWith, migrationOf, temporaryProject } from "../support/projects.js"
import { rowsOf } from "../support/sql.js"

let app
beforeAll(async () => {
  app = await createTestApp({ workerMode: "server" })
})
afterAll(() => app[Symbol.asyncDispose]())

async function expectOneLine(reason, args, { files = {}, env = {} } = {}) {
  await using project = await temporaryProject(files)
  const { code, output } = await runCli(args, {
    cwd: project.path,
    env: { DATABASE_URL: app.databaseUrl, PORT: "0", LOG_LEVEL: "warn", ...env },
  })

  expect(output).toMatch(/^error: .*\n$/)
  expect(output).toMatch(reason)
  expect(code).toBe(1)
  expect(existsSync(join(project.path, ".medusa-like"))).toBe(false)
  return output
}

const WRONG_RELATION = `
  import { MedusaService, model, Module } from "medusa-like"
  const Post = model.define("post", { id: model.id().primaryKey(), replies: model.hasMany(() => Post, { mappedBy: "parnet" }) })
  export default Module("blog", { service: class extends MedusaService({ Post }) {} })`

test.each([
  [
    "an unknown config key",
    /medusa-like.config.ts.*moduels/,
    ["start"],
    { "medusa-like.config.ts": "export default { moduels: [] }" },
  ],
  [
    "a config that does not parse",
    /medusa-like.config.ts could not be loaded/,
    ["db:status"],
    { "medusa-like.config.ts": "export default {" },
  ],
  [
    "a wrong relation",
    /post.replies.*parnet/,
    ["db:generate", "blog"],
    { "medusa-like.config.ts": configWith("blog"), "modules/blog/index.ts": WRONG_RELATION },
  ],
  [
    "a failing migration",
    /app\/1 failed and changed nothing.*"nowhere"/,
    ["db:migrate"],
    { "migrations/1.ts": migrationOf("table nowhere") },
  ],
  [
    "a pending migration",
    /pending migrations \(app\/1\). Run `medusa-like db:migrate`/,
    ["start"],
    { "migrations/1.ts": migrationOf("select") },
  ],
  ["an unknown module", /no module "blgo". There are: core, .*app/, ["db:rollback", "blgo"], {}],
  ["a step count of 0", /--steps.*whole number/, ["db:rollback", "app", "--steps", "0"], {}],
  ["a missing script", /no file nothing.ts/, ["exec", "nothing.ts"], {}],
  [
    "a script that throws",
    /out of tea/,
    ["exec", "fail.ts"],
    { "fail.ts": `export default () => { setInterval(() => {}, 1000); throw new Error("out of\\n tea") }` },
  ],
])("%s gives one line and exit code 1", async (_what, reason, args, files) => {
  await expectOneLine(reason, args, { files })
})

test("a database that refuses the connection is named, without the password", async () => {
  const url = Object.assign(new URL(app.databaseUrl), { pathname: "absent", password: "hunter2" })

  const output = await expectOneLine(/Cannot connect to the database at .*:\d+\/absent/, ["start"], {
    env: { DATABASE_URL: url.href },
  })

  expect(output).not.toContain("hunter2")
})

test("a port that is taken is named", async () => {
  await expectOneLine(/another program is using it/, ["start"], { env: { PORT: new URL(app.url).port } })
})

test("a database that is newer than the code is refused", async () => {
  await using newer = await createTestApp({ workerMode: "server" })
  await rowsOf(
    newer.databaseUrl,
    "insert into migration_history (kind, set_name, name) values ('migration', 'core', 'Migration2999')",
  )

  await expectOneLine(/newer than this code.*core\/Migration2999/, ["start"], {
    env: { DATABASE_URL: newer.databaseUrl },
  })
})
