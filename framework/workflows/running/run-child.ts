import { childPrefix, outlineOf } from "../outline.js"
import { toleratesFailure, type ChildNode } from "../plan.js"
import { runInTransaction, type Walk } from "./atomic.js"
import { rethrowInterruption, takeCharge } from "./attempt.js"
import { compensate } from "./compensate.js"
import { compute } from "./compute.js"
import type { Journal } from "./journal.js"
import type { Halt } from "./outcome.js"
import { applyFailurePolicy } from "./run-step.js"
import { deadlineOf, openFrame, type Frame, type Undo } from "./run.js"
import { StepCall } from "./step-call.js"

type StoredUndo = Pick<Undo, "id" | "input">[]

/** Compensates an atomic child that has committed, again in one transaction. */
function undoTogether(id: string, child: Frame, stored: StoredUndo): Undo {
  const { run, plan, prefix } = child
  const undoAll = async (attempt: number): Promise<void> => {
    const outline = outlineOf(plan, run.settings.registry, prefix)
    for (const undo of stored.toReversed()) {
      const undoStep = outline.find((entry) => entry.id === undo.id)?.step?.compensate
      if (!undoStep) throw new Error(`The step "${undo.id}" no longer has a compensation.`)
      await new StepCall(child, undo.id, attempt).run("compensate", undoStep, undo.input)
    }
  }
  return { id, input: undefined, compensate: (_, { attempt }) => undoAll(attempt), atomic: true }
}

/** To a durable parent an atomic child is one step, whose record commits with its writes. */
async function runAsOneStep(
  id: string,
  child: Frame,
  parent: Frame,
  journal: Journal,
  walk: Walk,
): Promise<Halt | undefined> {
  if (!journal.recall(id)) {
    await takeCharge(parent)
    const halt = await runInTransaction(child, walk, {
      beforeCommit() {
        const input: StoredUndo = child.undo.map((undo) => ({ id: undo.id, input: undo.input }))
        return journal.record(id, { state: "done", attempts: 1, output: child.result, undo: { input } })
      },
      rethrowInterruption: (error) => rethrowInterruption(parent, error),
    })
    if (halt) {
      rethrowInterruption(parent, halt.failure?.error)
      await journal.record(id, { state: "failed", attempts: 1, error: halt.failure?.error })
      return halt
    }
  }
  const record = journal.recall(id)
  const stored = (record?.undo?.input ?? []) as StoredUndo
  child.result = record?.output
  child.undo.splice(0, Infinity, ...(stored.length > 0 ? [undoTogether(id, child, stored)] : []))
  return undefined
}

export async function runChild(node: ChildNode, parent: Frame, walk: Walk): Promise<Halt | undefined> {
  const { run, journal } = parent
  const { plan } = node
  const id = parent.prefix + node.id
  const input = await compute(node.id, node.input, parent)
  if (!("value" in input)) return applyFailurePolicy(node, parent, input)

  const deadline = Math.min(parent.deadline, deadlineOf(plan, Date.now()))
  const prefix = childPrefix(id)
  const child = openFrame({ run, plan, prefix, deadline, journal: plan.atomic ? undefined : journal }, input.value)
  const isTolerated = toleratesFailure(node.options)
  let halt: Halt | undefined
  if (journal && plan.atomic) halt = await runAsOneStep(id, child, parent, journal, walk)
  else if (!journal && isTolerated) halt = await runInTransaction(child, walk)
  else halt = await walk(child, plan.nodes)
  if (halt && !halt.failure) return halt

  if (halt && isTolerated) await compensate(child)
  parent.undo.push(...child.undo)
  if (!halt) parent.events.push(...child.events)
  parent.values.set(node, halt ? undefined : child.result)
  run.endings.push({ plan, result: child.result, error: halt?.failure.error })
  // After a failure the locks stay for the compensations.
  if (!halt || isTolerated) await run.locks.release(prefix)
  return halt && applyFailurePolicy(node, parent, halt)
}
