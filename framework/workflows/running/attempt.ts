import { isDatabaseUnavailable } from "../../database/sql-errors.js"
import { MedusaError } from "../../errors.js"
import { PermanentFailure, SKIPPED, StepResponse } from "../composing/responses.js"
import { evaluate } from "../composing/template.js"
import { toleratesFailure, type StepNode } from "../plan.js"
import type { Attempt } from "./journal.js"
import { asError } from "./outcome.js"
import type { Frame } from "./run.js"
import { StepCall } from "./step-call.js"

export function timedOut(stepId: string): MedusaError {
  return new MedusaError("unavailable", `The step "${stepId}" did not finish in time.`, "step_timeout")
}

export function attemptOf(returned: unknown): Exclude<Attempt, { state: "failed" }> {
  if (returned === SKIPPED) return { state: "skipped" }
  if (!(returned instanceof StepResponse)) return { state: "done", output: returned, undo: { input: returned } }
  return { state: "done", output: returned.output, undo: { input: returned.compensateInput } }
}

/** A durable run that is cut off from the database, or from its lease, has not failed: it will be resumed. */
export function rethrowInterruption(frame: Frame, error: unknown): void {
  frame.journal?.signal.throwIfAborted()
  if (frame.journal && isDatabaseUnavailable(error)) throw error
}

/** Makes sure that a durable run, and its locks, are this process's before it acts. */
export async function takeCharge({ journal, run }: Frame): Promise<void> {
  if (!journal) return
  if (run.locks.isInDoubt) await run.locks.retake()
  await journal.assertHeld()
}

/** When the attempt must have ended, in milliseconds since the epoch. */
export function attemptDeadline(node: StepNode, frame: Frame): number {
  const { timeout } = node.options
  return timeout === undefined ? frame.deadline : Math.min(frame.deadline, Date.now() + timeout * 1000)
}

async function invokeBy(
  deadline: number,
  node: StepNode,
  frame: Frame,
  call: StepCall,
  input: unknown,
): Promise<unknown> {
  const error = timedOut(frame.prefix + node.id)
  if (deadline <= Date.now()) throw error
  const work = call.run("step", node.invoke, input)
  let timer: NodeJS.Timeout | undefined
  const expiry = new Promise((resolve) => (timer = setTimeout(resolve, deadline - Date.now(), error)))
  const first = await Promise.race([work, expiry]).finally(() => clearTimeout(timer))
  if (first !== error) return first

  call.abort(error)
  const undoLateWork = work
    .then(attemptOf, () => undefined)
    .then(async (late) => {
      if (node.compensate && late?.undo) await call.run("compensate", node.compensate, late.undo.input)
    })
    .catch((err: unknown) => {
      call.container.resolve("logger").error({ err }, `The step "${node.id}" finished late and was not compensated`)
    })
  // Left behind, the step would go on writing after its transaction had rolled back.
  if (frame.run.database.currentTransaction) await undoLateWork
  throw error
}

export interface AttemptSettings {
  number: number
  deadline: number
  /** With it the step gets a transaction, and this is the last work in it. */
  beforeCommit?: ((attempt: Attempt) => Promise<void>) | undefined
}

/** Calls the step once. Only an interruption is thrown. */
export async function attemptStep(node: StepNode, frame: Frame, settings: AttemptSettings): Promise<Attempt> {
  const { run, journal } = frame
  const { options } = node
  const { deadline, beforeCommit } = settings
  const call = new StepCall(frame, frame.prefix + node.id, settings.number)
  try {
    if (!journal) run.locks.assertHeld()
    const input = await evaluate(node.input, frame.values, run)
    const invoke = async (): Promise<Attempt> => {
      const returned = await (deadline === Infinity
        ? call.run("step", node.invoke, input)
        : invokeBy(deadline, node, frame, call, input))
      const attempt: Attempt = returned === undefined && options.async ? { state: "waiting" } : attemptOf(returned)
      if (beforeCommit) await beforeCommit(attempt)
      return attempt
    }
    // A failed statement spoils its transaction, so a step whose failure the run outlives needs a savepoint.
    const outlivesFailure = journal !== undefined || toleratesFailure(options) || Boolean(options.maxRetries)
    const isIsolated = beforeCommit !== undefined || (outlivesFailure && run.database.currentTransaction !== undefined)
    return await (isIsolated ? run.database.savepoint(invoke) : invoke())
  } catch (error) {
    rethrowInterruption(frame, error)
    if (!(error instanceof PermanentFailure)) return { state: "failed", error: asError(error), isPermanent: false }
    const undo = error.compensateInput === undefined ? undefined : { input: error.compensateInput }
    return { state: "failed", error: asError(error.cause), isPermanent: true, undo }
  }
}
