import { createApp, Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest"
import { startOwnPostgres } from "../support/own-postgres.js"
import { startServer } from "../support/servers.js"

let postgres: Awaited<ReturnType<typeof startOwnPostgres>>
let app: TestApp
let server: Awaited<ReturnType<typeof startServer>>
const PATIENTLY = { timeout: 30_000, interval: 50 }

beforeAll(async () => {
  postgres = await startOwnPostgres()
  await (
    await createApp({ databaseUrl: postgres.url, migrate: true, workerMode: "server", logLevel: "silent" })
  )[Symbol.asyncDispose]()
  const database = { connectTimeoutSeconds: 2, statementTimeoutSeconds: 2 }
  app = await createTestApp({
    databaseUrl: postgres.url,
    workerMode: "server",
    config: { database },
    logLevel: "silent",
  })
  server = await startServer(app)
})
afterEach(() => postgres.thaw())
afterAll(async () => {
  for (const resource of [server, app, postgres]) await resource[Symbol.asyncDispose]()
})

/** More requests than the pool has connections. */
async function expectRefusals() {
  const paths = ["/ready", ...Array<string>(30).fill("/admin/promotions")]
  for (const { status, headers, body } of await Promise.all(paths.map((path) => server.admin.get(path)))) {
    expect([status, headers.get("retry-after")]).toEqual([503, "1"])
    expect(body).toMatchObject({ type: "unavailable", message: expect.stringContaining("not reachable") })
  }
  expect((await server.client().get("/health")).status).toBe(200)
}

/** It serves again, and its worker takes jobs again. */
async function expectRecovery(name: string) {
  await vi.waitFor(async () => expect((await server.admin.get("/admin/promotions")).status).toBe(200), PATIENTLY)
  expect((await server.admin.post("/admin/sales-channels", { name })).status).toBe(200)
  await vi.waitFor(async () => {
    expect((await server.admin.get("/admin/metrics")).body).toContain("change_feed_fresh 1")
    const workers = "select from pg_stat_activity where query like 'LISTEN%jobs:insert%'"
    expect(await app.container.resolve("database").query(workers)).toHaveLength(1)
    await app.container.resolve(Modules.LOCKING).execute(name, async () => undefined)
  }, PATIENTLY)
}

test("while PostgreSQL is stopped requests get 503, and service resumes unaided", async () => {
  await postgres.stop()
  await expectRefusals()

  await postgres.start()
  await expectRecovery("after the stop")
})

test("while PostgreSQL is frozen requests get 503, and service resumes unaided", async () => {
  await postgres.freeze()
  await expectRefusals()
  await expectRefusals()

  postgres.thaw()
  await expectRecovery("after the freeze")
})

test("one connection that goes silent is cut, while a statement whose timeout was lifted runs on", async () => {
  const database = app.container.resolve("database")
  const patient = database.transaction(async () => {
    await database.query("set local statement_timeout = 0")
    return database.query("select true as woke from pg_sleep(5)")
  })
  const lost = database.transaction(async () => {
    const [{ pid }] = await database.query<{ pid: number }>("select pg_backend_pid() as pid")
    postgres.freezeProcess(pid)
    await database.query("select 1")
  })

  await expect(lost).rejects.toMatchObject({ code: "database_unavailable" })
  expect(await patient).toEqual([{ woke: true }])
})

test("SIGTERM ends a server whose database is frozen", async () => {
  await postgres.freeze()

  expect((await server.stop()).code).toBe(0)
})
