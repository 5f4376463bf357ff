import { join } from "node:path"
import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test, vi } from "vitest"
import { REPOSITORY } from "../support/processes.js"
import { startServer } from "../support/servers.js"
import { connectTo } from "../support/sql.js"

const cwd = join(REPOSITORY, "integration-tests/fixtures/operations")
let app: TestApp
const start = (env: Record<string, string> = {}) => startServer(app, { cwd, env: { LOG_LEVEL: "info", ...env } })
const requestJob = (data = {}) => app.container.resolve(Modules.EVENT_BUS).emit("slow.requested", data)

beforeAll(async () => void (app = await createTestApp({ directory: cwd, workerMode: "server" })))
afterAll(() => app[Symbol.asyncDispose]())

test("on SIGTERM it takes no new request, finishes the request and the job in flight, and exits 0", async () => {
  await using server = await start()
  await using gates = await connectTo(app.databaseUrl)
  await gates.query("select pg_advisory_lock(1), pg_advisory_lock(2)")
  const reply = server.client().get("/slow")
  await requestJob()
  await Promise.all([server.waitForOutput(/request began/), server.waitForOutput(/job began/)])

  const ended = server.stop()
  await vi.waitFor(() => expect(server.client().get("/health")).rejects.toThrow(), 10_000)
  await gates.query("select pg_advisory_unlock(1)")
  expect(await reply).toMatchObject({ status: 200, body: { finished: true } })
  expect(server.output()).not.toContain("job finished")
  await gates.query("select pg_advisory_unlock(2)")

  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining("job finished") })
  expect(await app.container.resolve(Modules.JOB_QUEUE).depth()).toMatchObject({ ready: 0, running: 0 })
})

test("its log is whole lines of JSON with request ids and without secrets, and none is lost at exit", async () => {
  await using server = await start({ WORKER_MODE: "server" })
  const forged = 'hello\n{"level":"error","msg":"forged"}\u2028\u0085\u001b[2J'
  const secret = `sk_${"ab".repeat(32)}`

  await server.admin.get(`/admin/api-keys/${secret}?email=ann@example.com`)
  await server.client({ "x-request-id": "order-17" }).post("/note", { text: forged, times: 5000 })
  const { stdout } = await server.stop()

  const lines = stdout
    .trimEnd()
    .split(/[\n\u2028\u0085]/)
    .map((line) => JSON.parse(line))
  const own = lines.filter((line) => line.request_id === "order-17")
  expect(own.filter(({ msg }) => msg === forged).map(({ n }) => n)).toEqual([...Array(5000).keys()])
  expect(own.at(-1)).toMatchObject({ level: "info", msg: "request", method: "POST", path: "/note", status: 200 })
  expect(lines.find(({ method }) => method === "GET")).toMatchObject({ status: 400, actor_id: expect.any(String) })
  for (const text of [secret, "ann@example.com", "hunter2"]) expect(stdout.includes(text), text).toBe(false)
})

test("a worker takes the jobs that a server leaves, serves only its probes, and gives up on one that hangs", async () => {
  await requestJob({ hangs: true })
  expect((await app.admin.get("/admin/metrics")).body).toContain('job_queue_depth{state="ready"} 1')

  await using worker = await start({ WORKER_MODE: "worker", SHUTDOWN_SECONDS: "0.2" })
  await worker.waitForOutput(/job began/)

  const paths = ["/health", "/ready", "/admin/metrics", "/admin/promotions", "/slow"]
  const replies = await Promise.all(paths.map((path) => worker.admin.get(path)))
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 404, 404])
  expect(await worker.stop()).toMatchObject({ code: 0, stdout: expect.stringContaining("will be run again") })
})
