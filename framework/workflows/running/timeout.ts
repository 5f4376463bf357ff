import { MedusaError } from "../../errors.js"
import { PermanentFailure } from "../composing/responses.js"
import type { StepNode } from "../plan.js"
import { attemptOf } from "./journal.js"
import type { Frame } from "./run.js"
import type { StepCall } from "./step-call.js"

export function timedOut(stepId: string): MedusaError {
  return new MedusaError("unavailable", `The step "${stepId}" did not finish in time.`, "step_timeout")
}

/** When an attempt that begins now must have ended, in milliseconds since the epoch. */
export function attemptDeadline(node: StepNode, frame: Frame): number {
  const { timeout } = node.options
  return timeout === undefined ? frame.deadline : Math.min(frame.deadline, Date.now() + timeout * 1000)
}

async function undoIfItSucceeds(work: Promise<unknown>, node: StepNode, call: StepCall): Promise<void> {
  const late = await work.then(attemptOf, () => undefined)
  if (!node.compensate || !late?.undo) return
  await call.run("compensate", node.compensate, late.undo.input).catch((err: unknown) => {
    call.container.resolve("logger").error({ err }, `The step "${node.id}" finished late and was not compensated`)
  })
}

export async function invokeBy(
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
  // A retry has the same idempotency key, so to undo this attempt's work could undo the retry's too.
  const isLastAttempt = call.attempt > (node.options.maxRetries ?? 0) || deadline === frame.deadline
  const settled = isLastAttempt ? undoIfItSucceeds(work, node, call) : work.catch(() => undefined)
  // Left behind, the step would go on writing after its transaction had rolled back.
  if (frame.run.database.currentTransaction) await settled
  throw deadline === frame.deadline ? new PermanentFailure(error, undefined) : error
}
