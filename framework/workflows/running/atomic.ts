import { AsyncLocalStorage } from "node:async_hooks"
import type { Database } from "../../database/database.js"
import { flatten, type PlanNode } from "../plan.js"
import { compensate } from "./compensate.js"
import type { Halt } from "./outcome.js"
import { runStep } from "./run-step.js"
import type { Frame } from "./run.js"

export type Walk = (frame: Frame, nodes: readonly PlanNode[]) => Promise<Halt | undefined>

interface DurableParent {
  beforeCommit(): Promise<void>
  /** An interrupted child runs again with the same idempotency keys, so its steps must not be compensated. */
  rethrowInterruption(error: unknown): void
}

const ROLL_BACK = new Error("Rolled back on purpose")
const enclosingTurn = new AsyncLocalStorage<{ transaction: object }>()
const lastTurns = new WeakMap<object, Promise<unknown>>()

/** Workflows started side by side in one transaction take turns, because their savepoints cannot overlap. */
export function inTurn<Result>(database: Database, work: () => Promise<Result>): Promise<Result> {
  const transaction = database.currentTransaction
  if (!transaction) return work()
  const enclosing = enclosingTurn.getStore()
  const level = enclosing?.transaction === transaction ? enclosing : transaction
  const start = (): Promise<Result> => enclosingTurn.run({ transaction }, work)
  const turn = (lastTurns.get(level) ?? Promise.resolve()).then(start, start)
  lastTurns.set(level, turn)
  return turn
}

/**
 * The rollback undoes what the steps wrote, so compensations run only for their effects elsewhere, and what they
 * write is thrown away. Does nothing if the ambient transaction is spoilt or the database is gone.
 */
async function compensateWithoutTrace(frame: Frame): Promise<void> {
  if (frame.undo.length === 0) return
  await frame.run.database
    .savepoint(async () => {
      await compensate(frame)
      throw ROLL_BACK
    })
    .catch(() => undefined)
}

/** False when one step, which is atomic by itself, is all that there is to run. */
export function needsTransaction({ run, plan }: Frame): boolean {
  const [only, ...others] = flatten(plan.nodes).filter((node) =>
    node.kind === "hook" ? run.settings.registry.stepsOf(node).length > 0 : node.kind !== "when",
  )
  const isOneWrite = only?.kind === "step" && only.options.allOrNothing === true && others.length === 0
  return !isOneWrite || run.database.currentTransaction !== undefined
}

/** Runs the frame's plan in a transaction, or in a savepoint of the ambient one, and undoes it if it fails. */
export async function runInTransaction(frame: Frame, walk: Walk, parent?: DurableParent): Promise<Halt | undefined> {
  const { run, plan } = frame
  let halt: Halt | undefined
  let taken = 0
  // Locks that open the workflow are taken first, so that waiting for them holds no connection.
  for (const node of plan.nodes) {
    if (node.kind !== "step" || node.lockEffect !== "acquire" || frame.skipTo !== undefined) break
    halt = await runStep(node, frame)
    if (halt) return halt
    taken++
  }
  try {
    await run.database.savepoint(async () => {
      halt = await walk(frame, taken === 0 ? plan.nodes : plan.nodes.slice(taken))
      if (!halt) return parent?.beforeCommit()
      parent?.rethrowInterruption(halt.failure?.error)
      // Here the compensations still see what the steps wrote.
      await compensateWithoutTrace(frame)
      throw ROLL_BACK
    })
    return undefined
  } catch (error) {
    parent?.rethrowInterruption(halt?.failure?.error ?? error)
    halt ??= run.fail(`${frame.prefix}(commit)`, error)
    await compensateWithoutTrace(frame)
    await compensate(frame)
    return halt
  }
}
