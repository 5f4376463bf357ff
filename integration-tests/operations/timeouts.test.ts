import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import { connectTo, rowsOf } from "../support/sql.js"

const appWith = (database: object) => createTestApp({ workerMode: "server", config: { database } })

test("a statement that takes too long is cancelled, and its connection serves the next", async () => {
  await using app = await appWith({ statementTimeoutSeconds: 1 })
  const database = app.container.resolve("database")

  await expect(database.query("select pg_sleep(30)")).rejects.toMatchObject({
    type: "unavailable",
    code: "statement_timeout",
  })

  expect(await database.query("select 1 as one")).toEqual([{ one: 1 }])
})

test("a write that waits too long for a lock is 409, and changes nothing", async () => {
  await using app = await appWith({ lockTimeoutSeconds: 0.3 })
  await using holder = await connectTo(app.databaseUrl)
  await holder.query("begin; lock table sales_channel in share mode")

  const reply = await app.admin.post("/admin/sales-channels", { name: "Blocked" })

  expect(reply).toMatchObject({ status: 409, body: { code: "database_busy" } })
  expect(await rowsOf(app.databaseUrl, "select from sales_channel where name = 'Blocked'")).toEqual([])
})

test("a transaction that is left idle loses its locks, and cannot commit", async () => {
  await using app = await appWith({ idleInTransactionTimeoutSeconds: 1 })
  const database = app.container.resolve("database")

  const idle = database.transaction(async () => {
    await database.query("select pg_advisory_xact_lock(7)")
    await rowsOf(app.databaseUrl, "select pg_advisory_xact_lock(7)")
  })

  await expect(idle).rejects.toMatchObject({ code: "database_unavailable" })
})

test("a request that finds no free connection in time is 503, and says so", async () => {
  await using app = await appWith({ poolSize: 2, poolTimeoutSeconds: 1 })
  const database = app.container.resolve("database")
  await using holder = await connectTo(app.databaseUrl)
  await holder.query("select pg_advisory_lock(7)")
  const hogs = [1, 2].map(() => database.query("select pg_advisory_xact_lock(7)"))
  await vi.waitUntil(
    async () =>
      (
        await holder.query(
          "select from pg_locks where objid = 7 and not granted and database = (select oid from pg_database where datname = current_database())",
        )
      ).rowCount === 2,
    10_000,
  )

  const reply = await app.client().get("/ready")

  expect(reply).toMatchObject({ status: 503, body: { message: expect.stringContaining("busy") } })
  await holder.query("select pg_advisory_unlock(7)")
  await Promise.all(hogs)
})
