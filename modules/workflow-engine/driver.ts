import { asValue } from "awilix"
import type { MedusaContainer } from "../../framework/container/container.js"
import type { Database } from "../../framework/database/database.js"
import { invalidData, MedusaError } from "../../framework/errors.js"
import { generateId } from "../../framework/ids.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import {
  announceEnd,
  execute,
  inTurn,
  outlineOf,
  Run,
  type Outcome,
  type Plan,
  type WorkflowRegistry,
  type WorkflowRuntime,
} from "../../framework/workflows/engine.js"
import { actorFor, callerOf } from "./caller.js"
import { hasEnded, type Execution, type ExecutionStore, type StoredStep } from "./journal/execution-store.js"
import { explainMisfit } from "./journal/fit.js"
import { Lease, type Leases } from "./journal/leases.js"
import { StoredJournal } from "./journal/stored-journal.js"
import type { Progress } from "./progress.js"
import { outcomeOfTwin } from "./twin.js"

export const RESUME_JOB = "workflow.resume"
/** A step that kills its process each time must not do so for ever. */
const MAX_INTERRUPTIONS = 20
/** No process looks after a waiting run, so its locks are taken for this long, and a worker extends them. */
const WAITING_LOCK_SECONDS = 900
const WAITING_LOCK_RENEWAL_MILLISECONDS = (WAITING_LOCK_SECONDS * 1000) / 3
const TRANSACTION_ID = /^[^\0]{1,255}$/

export interface DriverParts {
  rootContainer: MedusaContainer
  database: Database
  jobQueue: JobQueue
  registry: WorkflowRegistry
  store: ExecutionStore
  leases: Leases
  progress: Progress
}

interface Drive {
  execution: Execution
  lease: Lease
  plan: Plan
  container: MedusaContainer
  steps: StoredStep[]
  isWorker: boolean
}

/** A run vanishes if its caller's transaction rolls back, and this process would renew its locks for ever. */
function releaseLocksOnRollback({ database, locks }: Run): void {
  let isCommitted = false
  database.currentTransaction?.afterCommit(() => (isCommitted = true))
  database.currentTransaction?.afterEnd(() => isCommitted || locks.releaseAll())
}

/** Takes durable runs as far as they can go, in the caller's process or in a worker's. */
export class Driver implements WorkflowRuntime {
  readonly registry: WorkflowRegistry
  readonly #inFlight = new Set<Promise<unknown>>()

  constructor(private readonly parts: DriverParts) {
    this.registry = parts.registry
  }

  runDurably(...[plan, container, options]: Parameters<WorkflowRuntime["runDurably"]>): Promise<Outcome> {
    const { input, context = {}, transactionId } = options
    if (typeof transactionId !== "string" || !TRANSACTION_ID.test(transactionId)) {
      throw invalidData("transactionId must be a text of 1 to 255 characters.")
    }
    const actor = container.resolve("actor", { allowUnregistered: true })
    const execution: Execution = {
      id: generateId("wf_exec"),
      workflowId: plan.name,
      transactionId,
      state: "running",
      start: { input, context, caller: actor && callerOf(actor), startedAt: Date.now() },
      outline: this.#outlineOf(plan),
      outcome: undefined,
      parkedReason: null,
      interruptions: 0,
    }
    const start = async (): Promise<Outcome> => {
      const lease = new Lease(execution.id)
      if (!(await this.parts.store.create(execution, lease.runner)))
        return (await outcomeOfTwin(execution, this.parts.store)) ?? start()
      return this.#holding(lease, () => this.#drive({ execution, lease, plan, container, steps: [], isWorker: false }))
    }
    return this.#track(inTurn(this.parts.database, start))
  }

  /** Does nothing if the run has ended, is parked, or is being driven. */
  resume(id: string, ifUnknown: "park" | "leave"): Promise<void> {
    return this.#track(this.#resume(id, ifUnknown))
  }

  /** Has a worker look at the run, once the ambient transaction has committed. */
  wake(id: string, delaySeconds = 0): Promise<void> {
    // One key for each purpose, so that a timeout far ahead cannot replace an answer's wake-up.
    const key = `${RESUME_JOB}:${id}:${delaySeconds > 0 ? "later" : "now"}`
    return this.parts.jobQueue.enqueue({ name: RESUME_JOB, payload: { id }, delaySeconds, key })
  }

  async drain(): Promise<void> {
    while (this.#inFlight.size > 0) await Promise.allSettled(this.#inFlight)
  }

  #track<Result>(work: Promise<Result>): Promise<Result> {
    this.#inFlight.add(work)
    return work.finally(() => this.#inFlight.delete(work))
  }

  #outlineOf(plan: Plan): string[] {
    return outlineOf(plan, this.registry).map((entry) => entry.id)
  }

  async #holding<Result>(lease: Lease, work: () => Promise<Result>): Promise<Result> {
    using _kept = this.parts.leases.keep(lease)
    try {
      return await work()
    } catch (error) {
      lease.lose()
      // Only a short cut, and the caller does not wait for it: the lease runs out anyway.
      void this.parts.store.abandon(lease.executionId, lease.runner).catch(() => undefined)
      throw error
    }
  }

  async #resume(id: string, ifUnknown: "park" | "leave"): Promise<void> {
    const { store, rootContainer } = this.parts
    const lease = new Lease(id)
    const execution = await store.claim(id, lease.runner)
    if (!execution) return
    await this.#holding(lease, async () => {
      const plan = this.registry.find(execution.workflowId)
      if (!plan && ifUnknown === "leave") return store.abandon(id, lease.runner)
      if (!plan) return this.#park(execution, lease, `No worker has a workflow named "${execution.workflowId}".`)
      if (execution.interruptions > MAX_INTERRUPTIONS) {
        return this.#park(execution, lease, `The run was interrupted ${MAX_INTERRUPTIONS} times at the same step.`)
      }
      const steps = await store.stepsOf(id)
      const outline = this.#outlineOf(plan)
      const reached = new Set(steps.filter((step) => step.record).map((step) => step.stepId))
      const misfit = explainMisfit(execution.outline, outline, reached)
      if (misfit) return this.#park(execution, lease, misfit)
      if (outline.join("\n") !== execution.outline.join("\n")) await store.setOutline(id, lease.runner, outline)

      await using container = rootContainer.createScope()
      if (execution.start.caller) container.register("actor", asValue(actorFor(execution.start.caller)))
      const { state, failure } = await this.#drive({ execution, lease, plan, container, steps, isWorker: true })
      if (state !== "reverted") return
      const fields = { err: failure?.error, workflow: plan.name, run_id: id, step: failure?.action }
      rootContainer.resolve("logger").warn(fields, "A workflow failed in the background")
    })
  }

  async #drive({ execution, lease, plan, container, steps, isWorker }: Drive): Promise<Outcome> {
    const { store, leases, progress, registry } = this.parts
    const { id, workflowId, transactionId, start } = execution
    // A run in its caller's process is short, so other processes hear of it only when it stops.
    const onRecord = async (): Promise<void> =>
      isWorker ? progress.announce(execution) : progress.announceHere(execution)
    const journal = new StoredJournal({ store, leases, lease, onRecord }, steps, isWorker)
    const { context, startedAt } = start
    const run = new Run({ id, workflowId, transactionId, container, context, registry, startedAt }, "durable")

    releaseLocksOnRollback(run)
    const outcome = await execute(run, plan, start.input, journal)
    if (hasEnded(outcome.state) || outcome.state === "parked") {
      // Before the run is marked as ended: after that, nobody would release the locks of a process that died here.
      await journal.assertHeld()
      await run.locks.releaseAll()
    } else if (!run.database.currentTransaction) {
      // Not in a caller's transaction, which may never commit. A worker comes to such a run, and does this then.
      await journal.assertHeld()
      if (await run.locks.keepFor(WAITING_LOCK_SECONDS)) {
        outcome.dueAt = Math.min(outcome.dueAt ?? Infinity, Date.now() + WAITING_LOCK_RENEWAL_MILLISECONDS)
      }
    }
    const stuck = outcome.errors
      .filter((error) => error.handlerType === "compensate")
      .map(({ action }) => `"${action}"`)
    const parkedReason = outcome.state === "parked" ? `The compensation of ${stuck.join(", ")} keeps failing.` : null
    await this.#settle(execution, lease, outcome, parkedReason, hasEnded(outcome.state) ? run.events : [])
    if (hasEnded(outcome.state)) await announceEnd(run, outcome)
    return outcome
  }

  async #park(execution: Execution, lease: Lease, reason: string): Promise<void> {
    await this.parts.rootContainer.resolve("locking").releaseAll({ ownerId: execution.id })
    const error = new MedusaError("conflict", `The workflow's run is parked. ${reason}`, "workflow_parked")
    const failure = { action: "(resume)", handlerType: "invoke" as const, error }
    await this.#settle(execution, lease, { state: "parked", result: undefined, errors: [failure], failure }, reason)
  }

  async #settle(
    execution: Execution,
    lease: Lease,
    outcome: Outcome,
    parkedReason: string | null,
    events: Run["events"] = [],
  ): Promise<void> {
    const { database, store, progress, rootContainer } = this.parts
    await database.transaction(async () => {
      const settled = await store.settle(execution.id, lease.runner, outcome, parkedReason)
      if (!settled) throw lease.lose()
      if (events.length > 0) await rootContainer.resolve("event_bus").emit(events)
      const dueAt = settled.hasNews && outcome.state === "waiting" ? 0 : outcome.dueAt
      if (dueAt !== undefined) await this.wake(execution.id, Math.max(0, dueAt - Date.now()) / 1000)
      await progress.announce(execution)
    })
    if (parkedReason === null) return
    const fields = { workflow: execution.workflowId, run_id: execution.id, reason: parkedReason }
    rootContainer.resolve("logger").error(fields, "A workflow run is parked")
  }
}
