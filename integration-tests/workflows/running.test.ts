import { asValue, MedusaError } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import {
  createHook,
  createStep,
  parallelize,
  StepResponse,
  transform,
  when,
  WorkflowResponse,
} from "medusa-like/workflows"
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest"
import { diary, workflowsThatAre } from "../support/workflows.js"

let app: TestApp
beforeAll(async () => void (app = await createTestApp({ logLevel: "silent" })))
afterAll(() => app[Symbol.asyncDispose]())

describe.each([
  { kind: "a durable", atomic: false },
  { kind: "an atomic", atomic: true },
])("in $kind workflow", ({ atomic }) => {
  const workflow = workflowsThatAre({ atomic })

  test("values flow from the input through steps and transforms to the result, uncopied", async () => {
    const { step } = diary()
    const order = { placed_at: new Date(), lines: [{ price: 2 }, { price: 3 }] }
    const sum = vi.fn(async ({ lines }: typeof order) => lines.reduce((total, line) => total + line.price, 0))
    const total = workflow("total", (input: { order: typeof order }) => {
      const loaded = step("load")(input.order)
      const amount = transform(input.order, sum)
      return new WorkflowResponse({
        loaded,
        amounts: [step("charge")(amount), amount],
        first: input.order.lines[0]!.price,
      })
    })

    const { result, errors } = await total(app.container).run({ input: { order } })

    expect(result).toEqual({ loaded: order, amounts: [5, 5], first: 2 })
    expect(result.loaded).toBe(order)
    expect(sum).toHaveBeenCalledOnce()
    expect(errors).toEqual([])
  })

  test("a step gets the caller's container and context, and a key of its own", async () => {
    const look = createStep("look", (_, { container, context, transactionId, idempotencyKey }) => ({
      seen: [container.resolve<string>("tenant"), context.locale, transactionId],
      idempotencyKey,
    }))
    const twice = workflow("twice", () => new WorkflowResponse([look(), look().config({ name: "again" })] as const))
    await using scope = app.container.createScope().register("tenant", asValue("acme"))

    const { result } = await twice(scope).run({ transactionId: "t1", context: { locale: "de" } })

    expect(result[0].seen).toEqual(["acme", "de", "t1"])
    expect(result[0].idempotencyKey).not.toBe(result[1].idempotencyKey)
  })

  test.each([true, false])("when runs its steps only if the condition holds: %s", async (isActive) => {
    const { step, entries } = diary()
    const branching = workflow("branching", (input: { isActive: boolean }) => {
      const result = when(input, ({ isActive }) => isActive).then(() => step("inside")())
      step("after")()
      return new WorkflowResponse(result)
    })

    const { result } = await branching(app.container).run({ input: { isActive } })

    expect({ result, entries }).toEqual(
      isActive ? { result: "inside", entries: ["inside", "after"] } : { entries: ["after"] },
    )
  })

  test("parallel steps are under way at the same time", async () => {
    let open = (_: string) => {}
    const opened = new Promise<string>((resolve) => (open = resolve))
    const [waits, opens] = [createStep("waits", () => opened), createStep("opens", () => open("met"))]
    const meeting = workflow("meeting", () => new WorkflowResponse(parallelize(waits(), opens())[0]))

    expect((await meeting(app.container).run()).result).toBe("met")
  })

  test("a failure compensates the finished steps, last first, and throws the step's own error", async () => {
    const { step, failingStep, entries } = diary()
    const error = new MedusaError("not_allowed", "No.")
    const doomed = workflow("doomed", () => void [step("a")(), step("b")(), failingStep("c", error)(), step("d")()])

    await expect(doomed(app.container).run()).rejects.toBe(error)
    expect(entries).toEqual(["a", "b", "c", "undo b with b's data", "undo a with a's data"])
  })

  test("one step under two names, beside a third that throws, is undone once for each with its own data", async () => {
    const { step, failingStep, entries } = diary()
    const reserve = step("reserve")
    const doomed = workflow("doomed", () => {
      parallelize(reserve("tea").config({ name: "tea" }), failingStep("pay")(), reserve("cup").config({ name: "cup" }))
    })

    await expect(doomed(app.container).run()).rejects.toThrow("pay failed")
    expect(entries.filter((entry) => entry.startsWith("undo")).toSorted()).toEqual([
      "undo reserve with cup's data",
      "undo reserve with tea's data",
    ])
  })

  test("throwOnError false lists each error with its step, and compensation goes on past one that fails", async () => {
    const { step, failingStep, entries } = diary()
    const stuck = createStep(
      "stuck",
      () => 1,
      () => Promise.reject(new Error("cannot undo")),
    )
    const doomed = workflow("doomed", () => void [step("a")(), stuck(), failingStep("c")()])

    const { errors, result } = await doomed(app.container).run({ throwOnError: false })

    expect(result).toBeUndefined()
    expect(errors).toEqual([
      { action: "c", handlerType: "invoke", error: new Error("c failed") },
      { action: "stuck", handlerType: "compensate", error: new Error("cannot undo") },
    ])
    expect(entries).toContain("undo a with a's data")
  })

  test("an error in a transform, a condition or the response fails the workflow like a step's", async () => {
    const broken = () => transform(1, (): number => JSON.parse("{"))
    for (const end of [() => diary().step("b")(broken()), () => when(broken(), Boolean).then(() => 1), broken]) {
      const { step, entries } = diary()
      const doomed = workflow("doomed", () => new WorkflowResponse([step("a")(), end()]))

      await expect(doomed(app.container).run()).rejects.toThrow(SyntaxError)
      expect(entries).toEqual(["a", "undo a with a's data"])
    }
  })

  test.each([
    { options: { skipOnPermanentFailure: true }, ran: ["a", "b"], state: "skipped" },
    { options: { skipOnPermanentFailure: "d" }, ran: ["a", "b", "d", "e"], state: "done" },
    { options: { skipOnPermanentFailure: "e" }, ran: ["a", "b", "e"], state: "done" },
    { options: { skipOnPermanentFailure: "no-such-step" }, ran: ["a", "b"], state: "skipped" },
    { options: { continueOnPermanentFailure: true }, ran: ["a", "b", "c", "d", "e"], state: "done" },
  ])("$options runs $ran, compensates nothing and reports the error", async ({ options, ran, state }) => {
    const { step, failingStep, entries } = diary()
    const tolerant = workflow("tolerant", () => {
      step("a")()
      failingStep("b")().config(options)
      step("c")()
      when(true, Boolean).then(() => [step("d")(), step("e")()])
    })

    const { errors, transaction } = await tolerant(app.container).run()

    expect(entries).toEqual(ran)
    expect(transaction.state).toBe(state)
    expect(errors).toEqual([{ action: "b", handlerType: "invoke", error: new Error("b failed") }])
  })

  test("steps that were skipped, or failed and were passed over, are left alone by a later failure", async () => {
    const { step, failingStep, entries } = diary()
    const idle = createStep(
      "idle",
      () => StepResponse.skip(),
      () => entries.push("undo idle"),
    )
    const doomed = workflow("doomed", () => {
      void [step("a")(), idle(), failingStep("b")().config({ continueOnPermanentFailure: true }), failingStep("c")()]
    })

    await expect(doomed(app.container).run()).rejects.toThrow("c failed")
    expect(entries).toEqual(["a", "b", "c", "undo a with a's data"])
  })

  test("a step is retried with the same key until it works", async () => {
    const keys = new Set<string>()
    const flaky = createStep({ name: "flaky", maxRetries: 3 }, (_, { attempt, idempotencyKey }) => {
      keys.add(idempotencyKey)
      if (attempt < 3) throw new Error("not yet")
      return attempt
    })

    const run = await workflow("patient", () => new WorkflowResponse(flaky()))(app.container).run()

    expect(run).toMatchObject({ result: 3, errors: [] })
    expect(keys.size).toBe(1)
  })

  test("permanentFailure stops the retries, and compensates the step's own partial work too", async () => {
    const { step, entries } = diary()
    const partial = createStep(
      { name: "partial", maxRetries: 5 },
      (): number => StepResponse.permanentFailure(`gave up after ${entries.push("partial")} entries`, 7),
      (made) => entries.push(`undo ${made}`),
    )

    const doomed = workflow("doomed", () => void [step("a")(), partial()])

    await expect(doomed(app.container).run()).rejects.toThrow("gave up after 2 entries")
    expect(entries).toEqual(["a", "partial", "undo 7", "undo a with a's data"])
  })

  test.each(["step", "workflow"])("a %s's timeout fails the step, and work that ends late is undone", async (level) => {
    const { step, entries } = diary()
    const slow = createStep(
      { name: "slow", timeout: level === "step" ? 0.3 : undefined },
      (_, { signal }) => new Promise((resolve) => signal.addEventListener("abort", () => resolve("late"))),
      (data) => entries.push(`undo ${data}`),
    )
    const limited = workflowsThatAre({ atomic, timeout: level === "workflow" ? 2 : undefined })

    const run = limited("slow", () => void [step("a")(), slow(), step("b")()])(app.container).run()

    await expect(run).rejects.toMatchObject({ code: "step_timeout", message: expect.stringContaining('"slow"') })
    expect(entries.toSorted()).toEqual(["a", "undo a with a's data", "undo late"])
  })

  test("an attempt that ends late is not undone when a retry has done the same work", async () => {
    const refund = vi.fn()
    const charge = createStep(
      { name: "charge", timeout: 1, maxRetries: 1 },
      (_, { attempt, signal }) => attempt > 1 || new Promise((resolve) => signal.addEventListener("abort", resolve)),
      refund,
    )

    const { result } = await workflow("patient", () => new WorkflowResponse(charge()))(app.container).run()

    expect(result).toBe(true)
    expect(refund).not.toHaveBeenCalled()
  })

  test("a hook's handlers are steps: they run in order, can be compensated, and can be removed", async () => {
    const { step, entries } = diary()
    const hooked = workflow("hooked", () => {
      const made = createHook("made", { id: step("a")() })
      return new WorkflowResponse(made.getResult(), { hooks: [made] })
    })
    using _first = hooked.hooks.made(
      ({ id }, { idempotencyKey }) => new StepResponse(`saw ${id}`, idempotencyKey),
      (key, { idempotencyKey }) => entries.push(`undo handler with its key: ${key === idempotencyKey}`),
    )
    {
      using _second = hooked.hooks.made(() => Promise.reject(new Error("vetoed")))
      await expect(hooked(app.container).run()).rejects.toThrow("vetoed")
    }

    expect(entries).toEqual(["a", "undo handler with its key: true", "undo a with a's data"])
    expect((await hooked(app.container).run()).result).toBe("saw a")
  })

  test("onSuccess gets the result, and onFailure the error once all is compensated", async () => {
    const { step, failingStep, entries } = diary()
    const reporting = workflow("reporting", (fails: boolean) => {
      const result = step("a")()
      when(fails, Boolean).then(() => failingStep("b")())
      const onSuccess = (value: unknown) =>
        Promise.reject(new Error(`only logged ${entries.push(`success: ${value}`)}`))
      return new WorkflowResponse(result, { hooks: { onSuccess, onFailure: (error) => entries.push(error.message) } })
    })

    await reporting(app.container).run({ input: false })
    await reporting(app.container).run({ input: true, throwOnError: false })

    expect(entries).toEqual(["a", "success: a", "a", "b", "undo a with a's data", "b failed"])
  })

  describe.each([
    { child: "a durable", atomic: false },
    { child: "an atomic", atomic: true },
  ])("$child child", (childKind) => {
    const childWorkflow = workflowsThatAre({ atomic: childKind.atomic })

    test("gives its result to the parent, and is compensated when the parent fails", async () => {
      const { step, failingStep, entries } = diary()
      const child = childWorkflow("child", (name: string) => new WorkflowResponse([step("x")(name), step("y")()][0]))
      const parent = workflow("parent", () => void [step("a")(child.runAsStep({ input: "tea" })), failingStep("b")()])

      await expect(parent(app.container).run()).rejects.toThrow("b failed")
      expect(entries.slice(4)).toEqual(["undo a with tea's data", "undo y with y's data", "undo x with tea's data"])
    })

    test.each([true, false])("undoes its own steps once when it fails; tolerated: %s", async (isTolerated) => {
      const { step, failingStep, entries } = diary()
      const child = childWorkflow("child", () => void [step("x")(), failingStep("y")()])
      const parent = workflow("parent", () => {
        void [step("a")(), child.runAsStep().config({ continueOnPermanentFailure: isTolerated }), step("b")()]
      })

      const { errors } = await parent(app.container).run({ throwOnError: false })

      expect(entries).toEqual(["a", "x", "y", "undo x with x's data", isTolerated ? "b" : "undo a with a's data"])
      expect(errors.map(({ error }) => error.message)).toEqual(["y failed"])
    })
  })
})
