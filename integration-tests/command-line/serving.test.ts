import { existsSync } from "node:fs"
import { rm } from "node:fs/promises"
import { join } from "node:path"
import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import { runCli, startCli } from "../support/processes.js"
import { migrationOf, temporaryProject } from "../support/projects.js"
import { listening, startServer } from "../support/servers.js"
import { connectTo } from "../support/sql.js"

test("with no database given, start makes one and an admin; both outlive kill -9, and no failure leaves it running", async () => {
  await using project = await temporaryProject()
  const options = { cwd: project.path, env: { PORT: "0" } }
  const isDatabaseRunning = () => existsSync(join(project.path, ".medusa-like/postgres/data/postmaster.pid"))

  await using first = await listening(startCli(["start"], options))
  const [, email, password] = await first.waitForOutput(/Email: +(\S+)\s+Password: +(\S+)/)
  await first.kill()
  expect(isDatabaseRunning()).toBe(true)

  await using second = await listening(startCli(["start"], options))
  const { token } = (await second.client().post("/auth/user/emailpass", { email, password })).body
  expect((await second.client({ authorization: `Bearer ${token}` }).get("/admin/api-keys")).status).toBe(200)
  const { code, output } = await second.stop()
  expect(output).not.toContain("Password")
  expect([code, isDatabaseRunning()]).toEqual([0, false])

  await project.write({ "migrations/1.ts": migrationOf("table nowhere") })
  expect([(await runCli(["start"], options)).code, isDatabaseRunning()]).toEqual([1, false])

  await rm(join(project.path, "migrations"), { recursive: true })
  await project.write({ "wait.ts": `export default () => new Promise(() => console.log("waiting"))` })
  await using script = startCli(["exec", "wait.ts"], options)
  await script.waitForOutput(/waiting/)
  expect([(await script.stop("SIGINT")).code, isDatabaseRunning()]).toEqual([130, false])
}, 120_000)

test("on SIGTERM a request in flight is answered, and the server exits 0", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  await using project = await temporaryProject({
    "api/slow/route.ts": `export async function GET(req, res) {
      console.log("entered")
      await req.scope.resolve("database").query("select pg_advisory_xact_lock(7)")
      res.json(await req.scope.resolve("database").query("select 'done' as state"))
    }`,
  })
  await using gate = await connectTo(app.databaseUrl)
  await gate.query("select pg_advisory_lock(7)")
  await using server = await startServer(app, { cwd: project.path, env: { LOG_LEVEL: "info" } })
  const reply = server.client().get("/slow")
  await server.waitForOutput(/entered/)

  const ended = server.stop()
  await server.waitForOutput(/Finishing the work in flight/)
  await gate.query("select pg_advisory_unlock(7)")

  expect(await reply).toMatchObject({ status: 200, body: [{ state: "done" }] })
  expect((await ended).code).toBe(0)
})

test("develop waits out a broken file, and restarts with new routes and a changed .env", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  await using project = await temporaryProject({
    ".env": "GREETING=hello",
    "api/greeting/route.ts": "export const GET = (",
  })
  await using develop = startCli(["develop"], { cwd: project.path, env: { DATABASE_URL: app.databaseUrl, PORT: "0" } })
  await develop.waitForOutput(/error: .*route.ts could not be loaded[^]*Waiting for a change/)
  const greeting = async () =>
    (
      await fetch(
        `${develop
          .output()
          .match(/http:\/\/[\d.:]+/g)
          .at(-1)}/greeting`,
      )
    ).text()

  await project.write({
    ".env": "GREETING=good day",
    "api/greeting/route.ts": "export const GET = (req, res) => res.send(process.env.GREETING)",
  })

  await vi.waitFor(async () => expect(await greeting()).toBe("good day"), 50_000)
  await develop.kill()
  await expect(greeting()).rejects.toThrow()
})

test("exec calls a file with the container and its own arguments", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  await using project = await temporaryProject({
    "report.ts": `export default async ({ container, args }) => console.log(JSON.stringify([args, await container.resolve("database").query("select 1 as one")]))`,
  })

  const result = await runCli(["exec", "report.ts", "a b", "--help"], {
    cwd: project.path,
    env: { DATABASE_URL: app.databaseUrl },
  })

  expect(result).toMatchObject({ code: 0, stdout: `[["a b","--help"],[{"one":1}]]\n` })
})
