import { asValue } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { afterEach, expect, test, vi } from "vitest"
import { migrationOf, temporaryProject } from "../support/projects.js"
import { rowsOf } from "../support/sql.js"

afterEach(() => vi.unstubAllEnvs())

test("each app has a database of its own, which goes when the app does", async () => {
  await using other = await createTestApp()
  const app = await createTestApp()
  await app.admin.post("/admin/sales-channels", { name: "Market stall" })
  const countIn = async ({ admin }) => (await admin.get("/admin/sales-channels?name=Market stall")).body.count

  expect([await countIn(app), await countIn(other)]).toEqual([1, 0])

  await app[Symbol.asyncDispose]()
  await expect(rowsOf(app.databaseUrl, "select")).rejects.toThrow("does not exist")
  await expect(app.admin.get("/health")).rejects.toThrow()
})

test("a second app can share the first one's database, and leaves it standing", async () => {
  await using app = await createTestApp()
  {
    await using second = await createTestApp({ databaseUrl: app.databaseUrl })
    await second.admin.post("/admin/sales-channels", { name: "Market stall" })
  }
  expect((await app.admin.get("/admin/sales-channels?name=Market stall")).body.count).toBe(1)
})

test("only the admin client is logged in, and it stays so however far the clock moves", async () => {
  await using app = await createTestApp()
  expect((await app.client().get("/admin/sales-channels")).status).toBe(401)

  app.clock.set("2040-01-01T00:00:00Z")
  app.clock.advance({ days: 1, hours: 2 })

  const { body } = await app.admin.post("/admin/sales-channels", { name: "Later" })
  expect(body.sales_channel.created_at).toMatch(/^2040-01-02T02:0/)
})

test("any registration can be replaced", async () => {
  const noon = new Date("2030-05-05T12:00:00Z")
  await using app = await createTestApp({ overrides: { clock: asValue({ now: () => noon }) } })

  const { body } = await app.admin.post("/admin/sales-channels", { name: "At noon" })

  expect(body.sales_channel.created_at).toBe(noon.toISOString())
})

test("the database and the Redis that the environment names are left alone", async () => {
  vi.stubEnv("DATABASE_URL", Object.assign(new URL(process.env.TEST_DATABASE_URL), { pathname: "production" }).href)
  vi.stubEnv("REDIS_URL", "redis:///no-such-socket")

  await using app = await createTestApp()

  expect(app.container.resolve("configModule")).toMatchObject({
    redisUrl: undefined,
    databaseUrl: expect.stringContaining("_test_"),
  })
})

test("migrations run once for all apps, and again when one of them changes", async () => {
  const mark = (value) => ({
    "migrations/1.ts": migrationOf(`create table mark as select ${value} as value, gen_random_uuid() as run`),
  })
  const markIn = async (files) => {
    await using project = await temporaryProject(files)
    await using app = await createTestApp({ directory: project.path })
    return (await rowsOf(app.databaseUrl, "table mark"))[0]
  }

  const [first, second] = await Promise.all([markIn(mark(1)), markIn(mark(1))])

  expect(second).toEqual(first)
  expect(await markIn(mark(2))).toMatchObject({ value: 2 })
})
