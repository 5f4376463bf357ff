import { setTimeout as sleep } from "node:timers/promises"
import { MedusaError } from "../../framework/index.js"
import type { Outcome } from "../../framework/workflows/engine.js"
import type { Execution, ExecutionStore } from "./journal/execution-store.js"

const PATIENCE_MILLISECONDS = 30_000

/** The outcome of the earlier run with the same transaction id, or nothing if that has just been pruned. */
export async function outcomeOfTwin(
  { workflowId, transactionId }: Execution,
  store: ExecutionStore,
): Promise<Outcome | undefined> {
  const giveUpAt = performance.now() + PATIENCE_MILLISECONDS
  for (let pause = 10; performance.now() < giveUpAt; pause = Math.min(pause * 2, 250)) {
    const twin = await store.findByTransaction(workflowId, transactionId)
    if (twin?.state !== "running") return twin?.outcome && { ...twin.outcome, state: twin.state }
    await sleep(pause)
  }
  const message = `The run "${transactionId}" of workflow "${workflowId}" is still going. Ask again later.`
  throw new MedusaError("conflict", message, "workflow_running")
}
