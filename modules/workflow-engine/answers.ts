import { invalidData, MedusaError } from "../../framework/errors.js"
import { outlineOf, type Attempt } from "../../framework/workflows/engine.js"
import type { Driver, DriverParts } from "./driver.js"
import { hasEnded, type ExecutionStore } from "./journal/execution-store.js"

/** The step's own `idempotencyKey`, or its place. */
export type StepAddress = string | { workflowId: string; transactionId: string; stepId: string; action?: "invoke" }

/** An address often comes straight from a webhook. */
function checkAddress(address: StepAddress): void {
  const { workflowId, transactionId, stepId } = Object(address) as Record<string, unknown>
  const names = typeof address === "string" ? [address] : [workflowId, transactionId, stepId]
  if (names.every((name) => typeof name === "string" && !name.includes("\0"))) return
  throw invalidData("idempotencyKey must be a step's own key, or { workflowId, transactionId, stepId }.")
}

async function locate(address: StepAddress, store: ExecutionStore): Promise<[id: string | undefined, stepId: string]> {
  if (typeof address !== "string") {
    return [(await store.findByTransaction(address.workflowId, address.transactionId))?.id, address.stepId]
  }
  const [id, ...stepId] = address.split(":")
  return [id, stepId.join(":")]
}

/** Stores the outside's answer to an async step. It may come before the step has returned, and more than once. */
export async function answerStep(
  address: StepAddress,
  says: Attempt,
  driver: Driver,
  parts: DriverParts,
): Promise<void> {
  const { database, store, registry } = parts
  checkAddress(address)
  await database.transaction(async () => {
    const [id, stepId] = await locate(address, store)
    const execution = id === undefined ? undefined : await store.markNews(id)
    if (!execution?.outline.includes(stepId)) {
      throw new MedusaError("not_found", `No workflow run has the step ${JSON.stringify(address)}.`)
    }
    const plan = registry.find(execution.workflowId)
    if (plan && !outlineOf(plan, registry).find((entry) => entry.id === stepId)?.step?.options.async) {
      throw invalidData(`The step "${stepId}" is not async, so it takes no answer.`)
    }
    const { record, answer } = (await store.stepsOf(execution.id)).find((step) => step.stepId === stepId) ?? {}
    const { state = "queued", attempts = 0 } = record ?? {}
    const attempt = state === "queued" ? attempts + 1 : attempts
    const earlier = answer?.attempt === attempt ? answer.says : undefined
    if (earlier?.state === says.state) return
    if (earlier || hasEnded(execution.state) || (state !== "queued" && state !== "waiting")) {
      throw new MedusaError("conflict", `The step "${stepId}" is no longer waiting for an answer.`, "step_not_waiting")
    }
    await store.storeAnswer(execution.id, stepId, { attempt, says })
    await driver.wake(execution.id)
  })
}
