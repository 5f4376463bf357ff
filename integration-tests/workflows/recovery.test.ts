import { join } from "node:path"
import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { createStep } from "medusa-like/workflows"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { startRedis, type CacheServer } from "../support/cache-servers.js"
import { PROVIDERS } from "../support/messaging.js"
import { REPOSITORY } from "../support/processes.js"
import { startServer } from "../support/servers.js"
import { diary, eventually, runInState, workflowsThatAre } from "../support/workflows.js"

const directory = join(REPOSITORY, "integration-tests/fixtures/shipping")

describe.each(PROVIDERS)("with locks and the queue on %s", (provider) => {
  let redis: CacheServer | undefined
  let worker: TestApp
  const query = (sql: string, values?: unknown[]) => worker.container.resolve("database").query(sql, values)
  beforeAll(async () => {
    if (provider === "redis") redis = await startRedis()
    worker = await createTestApp({ directory, redisUrl: redis?.url, logLevel: "silent" })
    await query("create table trace (parcel text, step text, key text, pid int, position serial)")
    await query("create table released (parcel text)")
  })
  afterAll(async () => {
    for (const resource of [worker, redis]) await resource?.[Symbol.asyncDispose]()
  })

  const startOldRelease = () =>
    startServer(worker, {
      cwd: directory,
      env: { RELEASE: "old", WORKER_MODE: "server", ...(redis && { REDIS_URL: redis.url }) },
    })
  const traceOf = (parcel: string) =>
    query("select step, key, pid from trace where parcel = $1 order by position", [parcel])

  /** Resolves once the parcel's run is in its second step. */
  async function ship(server: Pick<TestApp, "admin">, workflow: string, parcel: string) {
    const reply = server.admin.post("/admin/shipments", { workflow, parcel }).catch(() => undefined)
    await eventually(async () => expect(await traceOf(parcel)).toHaveLength(2))
    return { reply }
  }

  describe("when a process is killed in step 2 of 3", () => {
    const lock = (parcel: string) =>
      worker.container.resolve(Modules.LOCKING).execute(`parcel:${parcel}`, async () => "free", { timeout: 0 })
    let victim: number
    let frozen: Awaited<ReturnType<typeof startOldRelease>>
    let frozenReply: Awaited<ReturnType<typeof ship>>["reply"]

    beforeAll(async () => {
      const [killed, other] = await Promise.all([startOldRelease(), startOldRelease()])
      await using _ = killed
      ;[victim, frozen] = [killed.pid, other]
      await Promise.all(["unchanged", "edited", "removed"].map((name) => ship(killed, name, name)))
      frozenReply = (await ship(frozen, "unchanged", "frozen")).reply
      process.kill(frozen.pid, "SIGSTOP")
      await killed.kill()
    })
    afterAll(() => frozen.kill())

    test("a worker reruns step 2 with the same key, does not repeat step 1, and has the lock throughout", async () => {
      await expect(lock("unchanged")).rejects.toMatchObject({ code: "lock_not_obtained" })

      await runInState(worker, "unchanged", "done")

      const trace = await traceOf("unchanged")
      expect(trace).toMatchObject([
        { step: "pack", pid: victim },
        { step: "label", pid: victim },
        { step: "label", pid: process.pid, key: trace[1]!.key },
        { step: "send", pid: process.pid },
      ])
      expect(await lock("unchanged")).toBe("free")
    })

    test.each([
      ["edited", 'Step 2 was "pack" when this run began, and it is now "wrap".'],
      ["removed", 'No worker has a workflow named "removed".'],
    ])("a run whose workflow has been %s is parked with the reason", async (parcel, parked_reason) => {
      expect(await runInState(worker, parcel, "parked")).toMatchObject({ parked_reason })
      expect(await traceOf(parcel)).toHaveLength(2)
      expect(await lock(parcel)).toBe("free")
    })

    test("or only frozen, it takes no further step after it thaws, and the worker's outcome stands", async () => {
      await runInState(worker, "frozen", "done")
      await query("insert into released values ('frozen')")

      process.kill(frozen.pid, "SIGCONT")

      expect(await frozenReply).toMatchObject({ status: 503, body: { code: "workflow_interrupted" } })
      expect((await traceOf("frozen")).map(({ step }) => step)).toEqual(["pack", "label", "label", "send"])
      const again = await frozen.admin.post("/admin/shipments", { workflow: "unchanged", parcel: "frozen" })
      expect(again.body).toMatchObject({ result: [frozen.pid, process.pid, process.pid] })
    })
  })

  test.each([false, true])(
    "a lost database connection interrupts a run without failing it; in an atomic child: %s",
    async (atomic) => {
      const { step, entries } = diary()
      const keys: string[] = []
      const cutOff = createStep("cut-off", async (_, { idempotencyKey }) => {
        if (keys.push(idempotencyKey) === 1) await query("select pg_terminate_backend(pg_backend_pid())")
      })
      const child = workflowsThatAre({ atomic })("child", () => void [step("b")(), cutOff()])
      const unlucky = workflowsThatAre({})("unlucky", () => void [step("a")(), child.runAsStep(), step("c")()])
      const transactionId = unlucky.getName()

      await expect(unlucky(worker.container).run({ transactionId })).rejects.toMatchObject({ type: "unavailable" })

      await runInState(worker, transactionId, "done")
      expect(entries).toEqual(atomic ? ["a", "b", "b", "c"] : ["a", "b", "c"])
      expect(keys).toEqual([keys[0], keys[0]])
    },
  )
})
