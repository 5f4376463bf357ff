import { createApp } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { describe, expect, test } from "vitest"
import { runCli } from "../support/processes.js"
import { migrationOf, temporaryProject } from "../support/projects.js"

const configOf = (config: object) => ({ "medusa-like.config.js": `export default ${JSON.stringify(config)}` })
const routeOf = (permission: string, answer: string) => `
  import { defineRoute } from "medusa-like/http"
  export const GET = defineRoute({ permission: "${permission}", handle: async ({ scope }) => (${answer}) })`

test("a config may assign module.exports, as Medusa's do, but must export something", async () => {
  const configured = (statement: string) =>
    temporaryProject({ "medusa-like.config.ts": `import { defineConfig } from "medusa-like"\n${statement}` })
  await using assigned = await configured("module.exports = defineConfig({ database: { poolSize: 3 } })")
  await using forgotten = await configured("defineConfig({ database: { poolSize: 3 } })")

  await using app = await createTestApp({ directory: assigned.path })

  expect(app.container.resolve("configModule").database.poolSize).toBe(3)
  await expect(createApp({ directory: forgotten.path })).rejects.toThrow("as its default export")
})

// Node itself can load the model's file (TypeScript from 22.18), but not the index, whose import has no extension.
test.each(["js", "ts"])("a .%s file is loaded once, however it is reached", async (extension) => {
  await using project = await temporaryProject({
    ...configOf({ modules: [{ resolve: "./modules/tag" }] }),
    "package.json": "{}",
    [`modules/tag/models/tag.${extension}`]: `
      import { model } from "medusa-like"
      export const Tag = model.define("tag", { id: model.id().primaryKey() })`,
    [`modules/tag/index.${extension}`]: `
      import { MedusaService, Module } from "medusa-like"
      import { Tag } from "./models/tag"
      export default Module("tag", { service: MedusaService({ Tag }) })`,
  })

  const { code, stderr } = await runCli(["db:generate", "tag"], { cwd: project.path })

  expect([code, stderr]).toEqual([0, ""])
})

test("a plugin in JavaScript brings its modules, migrations and routes, and listing the suite does not load it twice", async () => {
  await using project = await temporaryProject({
    ...configOf({ plugins: ["medusa-like", { resolve: "@shop/wishes", options: { most: 3 } }] }),
    "api/admin/own/route.ts": routeOf("own:read", "{ most: scope.resolve<{ most: number }>('wishes').most }"),
  })
  const plugin = "node_modules/@shop/wishes"
  await project.write({
    [`${plugin}/package.json`]: `{ "name": "@shop/wishes", "type": "module" }`,
    [`${plugin}/src/modules/wishes/index.js`]: `
      import { Module } from "medusa-like"
      export default Module("wishes", { service: class { constructor(_, { most }) { this.most = most } } })`,
    [`${plugin}/src/migrations/0001_wishes.js`]: migrationOf("create table wish as select 'tea' as name"),
    [`${plugin}/src/api/admin/wishes/route.js`]: routeOf(
      "wish:read",
      "{ wishes: await scope.resolve('database').query('select name from wish') }",
    ),
  })

  await using app = await createTestApp({ directory: project.path })

  expect((await app.admin.get("/admin/wishes")).body).toEqual({ wishes: [{ name: "tea" }] })
  expect((await app.admin.get("/admin/own")).body).toEqual({ most: 3 })
  expect((await app.client().get("/admin/wishes")).status).toBe(401)
})

describe("a mistake in a project's files stops the start, by name", () => {
  test.each([
    [
      "a route that the suite has",
      { "api/admin/promotions/[code]/route.ts": routeOf("a:read", "{}") },
      "GET /admin/promotions/:code is defined twice",
    ],
    ["an open admin route", { "api/Admin/open/route.ts": routeOf("public", "{}") }, "no /admin route can be public"],
    ["an open store route", { "api/store/open/route.ts": routeOf("public", "{}") }, 'must be "authenticated"'],
    ["a misspelt permission", { "api/admin/a/route.ts": routeOf("read posts", "{}") }, 'the permission "read posts"'],
    ["a route file with no route", { "api/a/route.ts": "export const get = () => {}" }, "exports no route"],
    ["a syntax error", { "api/a/route.ts": "export const GET = (" }, /route\.ts could not be loaded/],
    ["a link file with no link", { "links/a.ts": "export default {}" }, "must have defineLink"],
    ["folders in two places", { "api/middlewares.ts": "", "src/jobs/a.ts": "" }, "has both api/ and src/jobs/"],
    ["a missing plugin", configOf({ plugins: ["not-installed"] }), 'The plugin "not-installed" was not found'],
  ])("%s", async (_, files, message) => {
    await using project = await temporaryProject({ ...configOf({}), ...files })

    await expect(createTestApp({ directory: project.path, logLevel: "silent" })).rejects.toThrow(message)
  })
})
