import type { MedusaContainer } from "../../container/container.js"
import { SKIPPED, StepResponse } from "../composing/responses.js"
import type { Plan } from "../plan.js"
import type { WorkflowRegistry } from "../registry.js"
import type { Outcome, RunOptions } from "./outcome.js"

export interface StepRecord {
  /** `queued`: its next attempt belongs to a worker. `waiting`: for an answer from outside. */
  state: "done" | "skipped" | "failed" | "queued" | "waiting"
  attempts: number
  output?: unknown
  /** Present when the step is to be compensated if the run fails. */
  undo?: { input: unknown } | undefined
  error?: Error | undefined
  /** When the next attempt is due, or the wait times out, in milliseconds since the epoch. */
  dueAt?: number | undefined
  compensation?: { attempts: number; error?: Error } | undefined
}

/** How an attempt ended. */
export type Attempt =
  | { state: "done" | "skipped" | "waiting"; output?: unknown; undo?: StepRecord["undo"] }
  | { state: "failed"; error: Error; isPermanent: boolean; undo?: StepRecord["undo"] }

export function attemptOf(returned: unknown): Exclude<Attempt, { state: "failed" }> {
  if (returned === SKIPPED) return { state: "skipped" }
  if (!(returned instanceof StepResponse)) return { state: "done", output: returned, undo: { input: returned } }
  return { state: "done", output: returned.output, undo: { input: returned.compensateInput } }
}

/** What a durable run has done so far. Resuming one is walking its plan again with this at hand. */
export interface Journal {
  /** Whether async steps and delayed retries may run here and now. */
  readonly isWorker: boolean
  /** Aborts when this process may no longer act for the run. */
  readonly signal: AbortSignal
  recall(stepId: string): StepRecord | undefined
  /** What the outside has said of the given attempt. */
  answerTo(stepId: string, attempt: number): Attempt | undefined
  /** Joins the ambient transaction. A throw interrupts the run. */
  record(stepId: string, record: StepRecord): Promise<void>
  /** Throws unless this process may start more work for the run. */
  assertHeld(): Promise<void>
}

/** What the workflow engine module registers for the SDK. */
export interface WorkflowRuntime {
  readonly registry: WorkflowRegistry
  runDurably(
    plan: Plan,
    container: MedusaContainer,
    options: RunOptions & { input?: unknown; transactionId: string },
  ): Promise<Outcome>
}

export const WORKFLOW_RUNTIME = "workflowRuntime"
