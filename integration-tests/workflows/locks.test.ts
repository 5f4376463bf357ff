import { Redis } from "ioredis"
import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { acquireLockStep, createStep, releaseLockStep, WorkflowResponse } from "medusa-like/workflows"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { startRedis, type CacheServer } from "../support/cache-servers.js"
import { PROVIDERS } from "../support/messaging.js"
import { diary, eventually, runInState, workflowsThatAre } from "../support/workflows.js"

describe.each(PROVIDERS)("with locks and the queue on %s", (provider) => {
  let redis: CacheServer | undefined
  let app: TestApp
  /** Another instance, whose attempts belong to no workflow. */
  let outsider: TestApp
  beforeAll(async () => {
    if (provider === "redis") redis = await startRedis()
    const redisUrl = redis?.url
    app = await createTestApp({ redisUrl, config: { database: { poolSize: 5, connectTimeoutSeconds: 30 } } })
    outsider = await createTestApp({ redisUrl, databaseUrl: app.databaseUrl, workerMode: "server" })
    await app.container.resolve("database").query("create table counter as select 0 as count")
  })
  afterAll(async () => {
    await outsider[Symbol.asyncDispose]()
    await app[Symbol.asyncDispose]()
    await redis?.[Symbol.asyncDispose]()
  })

  const isFree = (key: string) =>
    outsider.container
      .resolve(Modules.LOCKING)
      .execute(key, async () => true, { timeout: 0 })
      .catch((error) => (error.code === "lock_not_obtained" ? false : Promise.reject(error)))
  async function secondsLeftOf(key: string) {
    if (redis) {
      const client = new Redis(redis.url)
      return client.ttl(`medusa-like:lock:${key}`).finally(() => client.disconnect())
    }
    const text = "select extract(epoch from expires_at - now())::float8 seconds from lock_lease where key = $1"
    return (await app.container.resolve("database").query<{ seconds: number }>(text, [key]))[0]?.seconds
  }
  const probe = (name: string, key: string) => createStep(name, () => isFree(key))()

  describe.each([
    { kind: "durable", atomic: false },
    { kind: "atomic", atomic: true },
  ])("$kind workflows", ({ atomic }) => {
    const workflow = workflowsThatAre({ atomic })

    test("a child enters its parent's lock, and others stay out until the parent ends", async () => {
      const child = workflow("child", () => {
        acquireLockStep({ key: "order", timeout: 0 })
        releaseLockStep({ key: "order" })
      })
      const parent = workflow("parent", () => {
        acquireLockStep({ key: "order" })
        child.runAsStep()
        createStep("call", (_, { container }) => child(container).run())()
        return new WorkflowResponse(probe("after-children", "order"))
      })

      expect((await parent(app.container).run()).result).toBe(false)
      expect(await isFree("order")).toBe(true)
    })

    test("a lock lasts through the compensations, and is free after the failure", async () => {
      const whileUndoing: boolean[] = []
      const doomed = workflow("doomed", () => {
        acquireLockStep({ key: ["a", "b"] })
        createStep(
          "work",
          () => 1,
          async () => whileUndoing.push(await isFree("a")),
        )()
        diary().failingStep("fails")()
      })

      await expect(doomed(app.container).run()).rejects.toThrow("fails failed")

      expect([whileUndoing, await isFree("a"), await isFree("b")]).toEqual([[false], true, true])
    })

    test("a wait that times out is a conflict, and runs no step", async () => {
      const { step, entries } = diary()
      await using _lock = await outsider.container.resolve(Modules.LOCKING).lock("busy")
      const blocked = workflow("blocked", () => void [acquireLockStep({ key: "busy", timeout: 0.05 }), step("a")()])

      await expect(blocked(app.container).run()).rejects.toMatchObject({ type: "conflict" })
      expect(entries).toEqual([])
    })

    test("a hundred that wait on one lock, with five connections, all finish in turn", async () => {
      const database = app.container.resolve("database")
      const read = createStep("read", async () => (await database.query<{ count: number }>("table counter"))[0]!.count)
      const write = createStep("write", (count: number) => database.query("update counter set count = $1", [count + 1]))
      const increment = workflow(
        "increment",
        () => void [acquireLockStep({ key: "counter", timeout: 50 }), write(read())],
      )
      await database.query("update counter set count = 0")

      await Promise.all(Array.from({ length: 100 }, () => increment(app.container).run()))

      expect(await database.query("table counter")).toEqual([{ count: 100 }])
    })
  })

  test("releaseLockStep, and the end of a child, free their keys before the run ends", async () => {
    const workflow = workflowsThatAre({})
    const child = workflow("child", () => void acquireLockStep({ key: "child's" }))
    const parent = workflow("parent", () => {
      void [acquireLockStep({ key: ["released", "kept"] }), child.runAsStep(), releaseLockStep({ key: "released" })]
      return new WorkflowResponse(["released", "child's", "kept"].map((key) => probe(key, key)))
    })

    expect((await parent(app.container).run()).result).toEqual([true, true, false])
  })

  test("a run keeps its lock while it waits for the outside", async () => {
    let key = ""
    const approve = createStep({ name: "approve", async: true }, (_, { idempotencyKey }) => void (key = idempotencyKey))
    const patient = workflowsThatAre({})("patient", () => void [acquireLockStep({ key: "held" }), approve()])
    await patient(app.container).run({ transactionId: "holding" })
    await eventually(() => expect(key).not.toBe(""))
    expect(await isFree("held")).toBe(false)

    await app.container.resolve(Modules.WORKFLOW_ENGINE).setStepSuccess({ idempotencyKey: key })

    await runInState(app, "holding", "done")
    expect(await isFree("held")).toBe(true)
  })

  test("a waiting run's lock does not depend on the process that took it", async () => {
    const approve = createStep({ name: "approve", async: true }, () => undefined)
    const patient = workflowsThatAre({})("patient", () => void [acquireLockStep({ key: "lasting" }), approve()])
    {
      await using shortLived = await createTestApp({
        redisUrl: redis?.url,
        databaseUrl: app.databaseUrl,
        workerMode: "server",
      })
      await patient(shortLived.container).run({ transactionId: "lasting" })
    }
    const queue = app.container.resolve(Modules.JOB_QUEUE)

    // Its next extension is queued, well before it runs out.
    await eventually(async () => expect(await queue.depth()).toMatchObject({ ready: 0, running: 0 }))
    const [renewal] = await app.container
      .resolve("database")
      .query<{ seconds: number }>(
        `select extract(epoch from run_at - now())::float8 seconds from job_queue.jobs where strpos(key, $1) > 0`,
        [(await runInState(app, "lasting", "waiting")).id],
      )
    expect(await secondsLeftOf("lasting")).toBeGreaterThan(renewal!.seconds + 300)

    const idempotencyKey = { workflowId: patient.getName(), transactionId: "lasting", stepId: "approve" }
    await app.container.resolve(Modules.WORKFLOW_ENGINE).setStepSuccess({ idempotencyKey })
    await runInState(app, "lasting", "done")
    expect(await isFree("lasting")).toBe(true)
  })

  test("a run that vanishes with its caller's transaction gives its lock back", async () => {
    const approve = createStep({ name: "approve", async: true }, () => undefined)
    const patient = workflowsThatAre({})("patient", () => void [acquireLockStep({ key: "vanished" }), approve()])

    const rolledBack = app.container.resolve("database").transaction(async () => {
      await patient(app.container).run()
      throw new Error("Changed my mind")
    })

    await expect(rolledBack).rejects.toThrow("Changed my mind")
    expect(await isFree("vanished")).toBe(true)
  })

  test("an async step is retried through the queue under the run's lock, and then compensated for", async () => {
    const { step, entries } = diary()
    const flaky = createStep({ name: "flaky", async: true, maxRetries: 2, retryInterval: 0.05 }, async () => {
      entries.push(`free: ${await isFree("retried")}`)
      throw new Error("Not today")
    })
    const doomed = workflowsThatAre({})(
      "doomed",
      () => void [acquireLockStep({ key: "retried" }), step("a")(), flaky()],
    )

    await doomed(app.container).run({ transactionId: "retried" })

    await runInState(app, "retried", "reverted")
    expect(entries).toEqual(["a", "free: false", "free: false", "free: false", "undo a with a's data"])
    expect(await isFree("retried")).toBe(true)
  })
})
