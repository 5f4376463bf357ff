import type { Plan } from "../plan.js"
import { needsTransaction, runInTransaction } from "./atomic.js"
import { compensate } from "./compensate.js"
import type { Journal } from "./journal.js"
import type { Halt, Outcome } from "./outcome.js"
import { deadlineOf, openFrame, type Frame, type Run } from "./run.js"
import { finishPlan } from "./walk.js"

/** A compensation is tried again after each of these pauses. If it still fails, the run is parked. */
const COMPENSATION_PAUSES_SECONDS = [0.5, 1, 2]

function outcomeOf({ run, result, skipTo }: Frame, halt: Halt | undefined): Outcome {
  const { errors, owedCompensations } = run
  if (halt && !halt.failure) return { state: "waiting", result: undefined, errors, dueAt: halt.dueAt }
  const ending = { result: halt ? undefined : result, errors, failure: halt?.failure }
  if (owedCompensations.length > 0) {
    const pause = COMPENSATION_PAUSES_SECONDS[Math.min(...owedCompensations) - 1]
    return pause
      ? { ...ending, state: "compensating", dueAt: Date.now() + pause * 1000 }
      : { ...ending, state: "parked" }
  }
  return { ...ending, state: halt ? "reverted" : skipTo === undefined ? "done" : "skipped" }
}

/** Takes a run as far as it can go now: durably with a journal, and without one atomically. */
export async function execute(run: Run, plan: Plan, input: unknown, journal?: Journal): Promise<Outcome> {
  const deadline = deadlineOf(plan, run.settings.startedAt)
  const frame = openFrame({ run, plan, prefix: "", journal, deadline }, input)
  const halt = await (!journal && needsTransaction(frame)
    ? runInTransaction(frame, finishPlan)
    : finishPlan(frame, plan.nodes))
  if (halt?.failure) await compensate(frame)
  if (!halt) run.events = frame.events.flat()
  run.endings.push({ plan, result: frame.result })
  return outcomeOf(frame, halt)
}

/** Calls the `onSuccess` or `onFailure` of each workflow in a run that has ended. */
export async function announceEnd(run: Run, outcome: Outcome): Promise<void> {
  for (const { plan, result, error = outcome.failure?.error } of run.endings) {
    const callback = error ? plan.onFailure : plan.onSuccess
    if (!callback) continue
    const call = async (): Promise<void> => {
      try {
        await callback(error ?? result)
      } catch (err) {
        run.container.resolve("logger").error({ err, workflow: plan.name }, "A workflow's callback failed")
      }
    }
    const transaction = run.database.currentTransaction
    if (transaction && !error) transaction.afterCommit(call)
    else await call()
  }
}
