import { Modules } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import { createStep, emitEventStep } from "medusa-like/workflows"
import { afterAll, describe, expect, test } from "vitest"
import { listen, queueDrained } from "../support/messaging.js"
import { diary, runInState, workflowsThatAre } from "../support/workflows.js"

const app = await createTestApp({ logLevel: "silent" })
afterAll(() => app[Symbol.asyncDispose]())

describe.each([
  { kind: "durable", atomic: false },
  { kind: "atomic", atomic: true },
])("emitEventStep in a $kind workflow", ({ kind, atomic }) => {
  const workflow = workflowsThatAre({ atomic })
  const fail = diary().failingStep("fail")

  test("emits nothing if a later step fails", async () => {
    const eventName = `${kind}.doomed`
    const heard = listen(app, eventName)
    const doomed = workflow("doomed", () => void [emitEventStep({ eventName, data: 1 }), fail()])

    await expect(doomed(app.container).run()).rejects.toThrow("fail failed")

    await queueDrained(app)
    expect(heard.data()).toEqual([])
  })

  test("emits for the children that succeeded, and not for one whose failure is tolerated", async () => {
    const eventName = `${kind}.family`
    const heard = listen(app, eventName)
    const good = workflow("good", () => void emitEventStep({ eventName, data: ["a", "b"] }))
    const bad = workflow("bad", () => void [emitEventStep({ eventName, data: "c" }), fail()])
    const parent = workflow("parent", () => {
      good.runAsStep()
      bad.runAsStep().config({ continueOnPermanentFailure: true })
    })

    await parent(app.container).run()

    await queueDrained(app)
    expect(heard.data().toSorted()).toEqual(["a", "b"])
  })

  test("fails the workflow if the data cannot be stored", async () => {
    listen(app, `${kind}.unstorable`)
    const unstorable = workflow("unstorable", () => void emitEventStep({ eventName: `${kind}.unstorable`, data: 1n }))

    const { transaction, errors } = await unstorable(app.container).run({ throwOnError: false })

    expect([transaction.state, errors[0]?.action]).toEqual(["reverted", "emit-event-step"])
  })
})

test("a run that waits emits once, when it has ended", async () => {
  const heard = listen(app, "patient.ended")
  const approve = createStep({ name: "approve", async: true }, () => undefined)
  const patient = workflowsThatAre({})("patient", () => {
    emitEventStep({ eventName: "patient.ended", data: { id: 1 } })
    approve()
  })
  await patient(app.container).run({ transactionId: "patient" })
  await queueDrained(app)
  expect(heard.data()).toEqual([])

  const idempotencyKey = { workflowId: patient.getName(), transactionId: "patient", stepId: "approve" }
  await app.container.resolve(Modules.WORKFLOW_ENGINE).setStepSuccess({ idempotencyKey })

  await runInState(app, "patient", "done")
  await queueDrained(app)
  expect(heard.data()).toEqual([{ id: 1 }])
})
