import { rethrowInterruption, takeCharge } from "./attempt.js"
import { asError } from "./outcome.js"
import type { Frame, Undo } from "./run.js"
import { StepCall } from "./step-call.js"

async function tryUndo({ id, input, compensate }: Undo, frame: Frame, attempt: number): Promise<Error | undefined> {
  const { database } = frame.run
  const call = (): Promise<unknown> => new StepCall(frame, id, attempt).run("compensate", compensate, input)
  try {
    await (database.currentTransaction ? database.savepoint(call) : call())
    return undefined
  } catch (error) {
    rethrowInterruption(frame, error)
    return asError(error)
  }
}

/** Undoes the frame's finished steps, last first, going on past those that fail. */
export async function compensate(frame: Frame): Promise<void> {
  const { run, journal } = frame
  for (const undo of frame.undo.splice(0).reverse()) {
    const record = journal?.recall(undo.id)
    if (record?.compensation && !record.compensation.error) continue

    await takeCharge(frame)
    const attempts = (record?.compensation?.attempts ?? 0) + 1
    const error = await tryUndo(undo, frame, attempts)
    if (record) await journal?.record(undo.id, { ...record, compensation: error ? { attempts, error } : { attempts } })
    if (!error) continue

    run.errors.push({ action: undo.id, handlerType: "compensate", error })
    if (journal) run.owedCompensations.push(attempts)
    const fields = { err: error, workflow: run.settings.workflowId, run_id: run.settings.id, step: undo.id }
    run.container.resolve("logger").error(fields, "A compensation failed")
  }
}
