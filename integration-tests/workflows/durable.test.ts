import { asValue, MedusaError, Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import { createStep, parallelize, StepResponse, WorkflowResponse } from "medusa-like/workflows"
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest"
import { diary, eventually, runInState, runOf, workflowsThatAre } from "../support/workflows.js"

let app: TestApp
/** Shares the database, and runs no jobs. */
let server: TestApp
const engineOptions = (options: object) => ({
  modules: [{ resolve: "medusa-like/workflow-engine", options: { ...options } }],
})
beforeAll(async () => {
  app = await createTestApp({ logLevel: "silent" })
  const config = engineOptions({ showStepData: true })
  server = await createTestApp({ logLevel: "silent", databaseUrl: app.databaseUrl, workerMode: "server", config })
})
afterAll(async () => {
  await server[Symbol.asyncDispose]()
  await app[Symbol.asyncDispose]()
})

const workflow = workflowsThatAre({})
const engine = () => server.container.resolve(Modules.WORKFLOW_ENGINE)

/** A step that waits for the outside, and the key to answer it by. */
function approval(options = {}) {
  const keys: string[] = []
  const step = createStep(
    { name: "approve", async: true, ...options },
    (_, { idempotencyKey }) => void keys.push(idempotencyKey),
  )
  return { step, keys, key: () => eventually(() => keys[0] ?? Promise.reject(new Error("Not asked yet."))) }
}

describe.concurrent("a durable run", () => {
  test("is run once for a transactionId, and gives every caller its outcome", async () => {
    const stamp = vi.fn(() => ({ at: new Date(), cents: 10n ** 18n }))
    const once = workflow("once", () => new WorkflowResponse(createStep("stamp", stamp)()))
    const call = (from: TestApp) => once(from.container).run({ transactionId: "once" })

    const runs = [...(await Promise.all([app, server, app, server].map(call))), await call(server)]

    expect(stamp).toHaveBeenCalledOnce()
    expect(runs.map((run) => run.result)).toEqual(Array(5).fill(stamp.mock.results[0]!.value))
  })

  test("that failed throws the same error for the same transactionId", async () => {
    const { failingStep, entries } = diary()
    const refused = workflow(
      "refused",
      () => void failingStep("a", new MedusaError("not_allowed", "No.", "sold_out"))(),
    )
    await refused(app.container).run({ transactionId: "refused", throwOnError: false })

    const again = refused(server.container).run({ transactionId: "refused" })

    await expect(again).rejects.toEqual(new MedusaError("not_allowed", "No.", "sold_out"))
    expect(entries).toEqual(["a"])
  })

  test.each(["", "x".repeat(256), "a\0b"])(
    "refuses a transactionId that cannot be stored: %#",
    async (transactionId) => {
      await expect(workflow("empty", () => {})(app.container).run({ transactionId })).rejects.toThrow(
        /transactionId must/,
      )
    },
  )

  test("retries an async step on a worker until it works, and tells a subscriber on another instance", async () => {
    const times: number[] = []
    const flaky = createStep({ name: "flaky", async: true, maxRetries: 3, retryInterval: 1 }, () => {
      if (times.push(Date.now()) < 3) throw new Error("not yet")
      return { success: true }
    })
    const patient = workflow("patient", () => new WorkflowResponse(flaky()))
    const subscriber = vi.fn()
    await using _subscription = engine().subscribe({ workflowId: patient.getName(), subscriber })

    const { transaction } = await patient(server.container).run()

    expect(transaction.state).toBe("waiting")
    const finish = {
      eventType: "onFinish",
      transactionId: transaction.transactionId,
      result: { success: true },
      errors: [],
    }
    await eventually(() => expect(subscriber.mock.lastCall).toMatchObject([finish]))
    expect(subscriber.mock.calls.map(([event]) => event.eventType).slice(-3)).toEqual([
      "onStepFailure",
      "onStepSuccess",
      "onFinish",
    ])
    expect(times).toHaveLength(3)
    expect(Math.min(times[1]! - times[0]!, times[2]! - times[1]!)).toBeGreaterThanOrEqual(1000)
  })

  test("tries an async step that always fails four times, then compensates", async () => {
    const { step, failingStep, entries } = diary()
    const doomed = workflow("doomed", () => {
      void [step("a")(), failingStep("b")().config({ async: true, maxRetries: 3, retryInterval: 1 })]
    })

    await doomed(server.container).run({ transactionId: "doomed" })

    await runInState(app, "doomed", "reverted")
    expect(entries).toEqual(["a", "b", "b", "b", "b", "undo a with a's data"])
  })

  test("gives a worker the values, the context and the caller that it began with", async () => {
    const seen = vi.fn()
    const load = createStep("load", () => ({ due: new Date(0), tags: new Set(["a"]) }))
    const look = createStep({ name: "look", async: true }, (input: unknown, { container, context }) => {
      return seen(input, context, container.resolve("actor").id) ?? true
    })
    await using scope = server.container.createScope().register("actor", asValue({ id: "user_1", type: "user" }))

    await workflow("later", () => void look(load()))(scope).run({ context: { locale: "de" } })

    await eventually(() =>
      expect(seen).toHaveBeenCalledWith({ due: new Date(0), tags: new Set(["a"]) }, { locale: "de" }, "user_1"),
    )
  })

  test("waits for setStepSuccess, which may be repeated but not contradicted", async () => {
    const { step, keys, key } = approval()
    const approved = workflow("approved", () => new WorkflowResponse(step()))
    await approved(server.container).run({ transactionId: "approved" })
    const answer = { idempotencyKey: await key(), stepResponse: new StepResponse("yes") }
    await runInState(app, "approved", "waiting")

    await engine().setStepSuccess(answer)

    await runInState(app, "approved", "done")
    await engine().setStepSuccess(answer)
    await expect(engine().setStepFailure(answer)).rejects.toMatchObject({ code: "step_not_waiting" })
    await expect(engine().setStepSuccess({ idempotencyKey: "nonsense" })).rejects.toMatchObject({ type: "not_found" })
    const subscriber = vi.fn()
    await using _late = engine().subscribe({ workflowId: approved.getName(), transactionId: "approved", subscriber })
    await eventually(() => expect(subscriber.mock.lastCall).toMatchObject([{ eventType: "onFinish", result: "yes" }]))
    expect(keys).toHaveLength(1)
  })

  test("takes an answer that arrives before its step has returned", async () => {
    const hasty = createStep({ name: "hasty", async: true }, (_, { idempotencyKey }) =>
      engine().setStepSuccess({ idempotencyKey }),
    )

    await workflow("hasty", () => void hasty())(server.container).run({ transactionId: "hasty" })

    expect(await runInState(app, "hasty", "done")).toMatchObject({ finished_at: expect.any(Date) })
  })

  test("retries after setStepFailure, and compensates when no retry is left", async () => {
    const { step, entries } = diary()
    const { step: approve, keys } = approval({ maxRetries: 1 })
    const refused = workflow("refused", () => void [step("a")(), approve()])
    const idempotencyKey = { workflowId: refused.getName(), transactionId: "declined", stepId: "approve" }
    await refused(server.container).run({ transactionId: "declined" })

    for (const attempts of [1, 2]) {
      await eventually(() => expect(keys).toHaveLength(attempts))
      await engine().setStepFailure({ idempotencyKey, stepResponse: new StepResponse("Declined.") })
    }

    await runInState(app, "declined", "reverted")
    expect(entries).toEqual(["a", "undo a with a's data"])
    await expect(refused(app.container).run({ transactionId: "declined" })).rejects.toThrow("Declined.")
  })

  test("fails a step whose answer does not come in time", async () => {
    const forgotten = workflow("forgotten", () => void approval({ timeout: 1 }).step())
    await forgotten(server.container).run({ transactionId: "forgotten" })

    await runInState(app, "forgotten", "reverted")

    await expect(forgotten(app.container).run({ transactionId: "forgotten" })).rejects.toMatchObject({
      code: "step_timeout",
    })
  })

  test("lets a waiting step end before it compensates for the failure of its neighbour", async () => {
    const { step, failingStep, entries } = diary()
    const doomed = workflow(
      "doomed",
      () => void parallelize(step("slow")().config({ async: true }), failingStep("b")()),
    )

    await doomed(server.container).run({ transactionId: "neighbours" })

    await runInState(app, "neighbours", "reverted")
    expect(entries).toEqual(["b", "slow", "undo slow with slow's data"])
  })

  test("is parked when a compensation keeps failing, and ends when it is retried", async () => {
    const { step, failingStep, entries } = diary()
    const refund = vi.fn().mockRejectedValue(new Error("The bank is closed."))
    const doomed = workflow(
      "doomed",
      () => void [step("a")(), createStep("charge", () => 1, refund)(), failingStep("c")()],
    )
    await expect(doomed(server.container).run({ transactionId: "parked" })).rejects.toThrow("c failed")

    const { id } = await runInState(app, "parked", "parked")

    expect((await app.admin.get("/admin/workflows-executions?state=parked")).body).toMatchObject({
      count: 1,
      workflow_executions: [{ id }],
    })
    expect((await app.admin.get(`/admin/workflows-executions/${id}`)).body).toMatchObject({
      workflow_execution: {
        parked_reason: 'The compensation of "charge" keeps failing.',
        steps: [
          { id: "a", state: "compensated" },
          { id: "charge", state: "compensation_failed", error: { message: "The bank is closed." } },
          { id: "c", state: "failed", attempts: 1 },
        ],
      },
    })
    refund.mockResolvedValue(undefined)
    expect((await app.admin.post(`/admin/workflows-executions/${id}/retry`)).status).toBe(200)
    await runInState(app, "parked", "reverted")
    expect(refund).toHaveBeenCalledTimes(5)
    expect(entries).toEqual(["a", "c", "undo a with a's data"])
    expect(await app.admin.post(`/admin/workflows-executions/${id}/retry`)).toMatchObject({
      status: 409,
      body: { code: "not_parked" },
    })
  })

  test("journals no secret, though its caller and its steps get them", async () => {
    const [token, password] = [`sk_${"5e".repeat(32)}`, "correct horse"]
    const issue = createStep(
      "issue",
      (input: { password: string }) => new StepResponse({ token, ...input }),
      () => {},
    )
    const issuing = workflow("issuing", (input: { password: string }) => new WorkflowResponse(issue(input)))

    const { result } = await issuing(app.container).run({ input: { password }, transactionId: "secret" })

    const [row] = await app.container.resolve("database").query(
      `select run::text || step::text "text" from workflow_execution run join workflow_step step on execution_id = run.id
       where transaction_id = 'secret'`,
    )
    expect(result).toEqual({ token, password })
    expect(row!.text).toMatch(/token/)
    expect(row!.text).not.toMatch(/5e5e5e|horse/)
  })

  test("shows its data only where the config allows it", async () => {
    const echo = workflow("echo", (text: string) => new WorkflowResponse(diary().step("a")(text)))
    await echo(app.container).run({ input: "private", transactionId: "shown" })
    const path = `/admin/workflows-executions/${(await runOf(app, "shown"))!.id}`

    const hidden = await Promise.all(
      [path, "/admin/workflows-executions?fields=start,outcome,journal.*"].map((url) => app.admin.get(url)),
    )

    expect(hidden.map((reply) => reply.status)).toEqual([200, 200])
    expect(JSON.stringify(hidden)).not.toContain("private")
    expect((await server.admin.get(path)).body).toMatchObject({
      workflow_execution: {
        state: "done",
        input: "private",
        result: "private",
        steps: [{ id: "a", output: "private" }],
      },
    })
  })

  test("is out of reach without credentials, and unknown ids are 404", async () => {
    const path = "/admin/workflows-executions/wf_exec_unknown"
    const replies = await Promise.all([app.client().get(path), app.admin.get(path), app.admin.post(`${path}/retry`)])

    expect(replies.map((reply) => reply.status)).toEqual([401, 404, 404])
  })

  test("is pruned once it has ended and its time is up", async () => {
    await using brief = await createTestApp({ config: engineOptions({ retentionSeconds: 1 }) })
    await workflow("waits", () => void approval().step())(brief.container).run({ transactionId: "unfinished" })
    const ends = workflow("ends", () => void diary().step("a")())
    await ends(brief.container).run({ transactionId: "finished" })
    brief.clock.advance({ days: 1 })
    await ends(brief.container).run({ transactionId: "recent" })
    brief.clock.advance({ hours: -1 })

    await eventually(async () => expect(await runOf(brief, "finished")).toBeUndefined())

    expect(await runOf(brief, "unfinished")).toBeDefined()
    expect(await runOf(brief, "recent")).toBeDefined()
  })
})

test.each([undefined, 7, "a\0:b", { workflowId: "w", transactionId: "\0", stepId: "s" }, { workflowId: "w" }])(
  "an answer to the address %j is refused as invalid",
  async (idempotencyKey) => {
    const engine = app.container.resolve(Modules.WORKFLOW_ENGINE)

    await expect(engine.setStepSuccess({ idempotencyKey })).rejects.toMatchObject({ type: "invalid_data" })
  },
)
