import { rethrowInterruption, takeCharge } from "./attempt.js"
import type { StepRecord } from "./journal.js"
import { asError } from "./outcome.js"
import type { Frame, Undo } from "./run.js"
import { StepCall } from "./step-call.js"

async function tryUndo(undo: Undo, frame: Frame, attempts: number): Promise<Error | undefined> {
  const { database } = frame.run
  const note = async (compensation: StepRecord["compensation"]): Promise<void> => {
    const record = frame.journal?.recall(undo.id)
    if (record) await frame.journal?.record(undo.id, { ...record, compensation })
  }
  const call = async (): Promise<void> => {
    await new StepCall(frame, undo.id, attempts).run("compensate", undo.compensate, undo.input)
    await note({ attempts })
  }
  try {
    await (database.currentTransaction || (undo.atomic && frame.journal) ? database.savepoint(call) : call())
    return undefined
  } catch (thrown) {
    rethrowInterruption(frame, thrown)
    const error = asError(thrown)
    await note({ attempts, error })
    return error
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
    if (!error) continue

    run.errors.push({ action: undo.id, handlerType: "compensate", error })
    if (journal) run.owedCompensations.push(attempts)
    const fields = { err: error, workflow: run.settings.workflowId, run_id: run.settings.id, step: undo.id }
    run.container.resolve("logger").error(fields, "A compensation failed")
  }
}
