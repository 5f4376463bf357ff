import { isDatabaseUnavailable } from "../../database/sql-errors.js"
import { PermanentFailure } from "../composing/responses.js"
import { evaluate } from "../composing/template.js"
import { toleratesFailure, type StepNode } from "../plan.js"
import { attemptOf, type Attempt } from "./journal.js"
import { asError } from "./outcome.js"
import type { Frame } from "./run.js"
import { StepCall } from "./step-call.js"
import { invokeBy } from "./timeout.js"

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
