import { LRUCache } from "lru-cache"
import type { ChangeFeed } from "../../framework/changes/change-feed.js"
import type { Logger } from "../../framework/logger.js"
import { inBackground } from "../../framework/repeat.js"
import type { RunState, StepRecord, WorkflowError } from "../../framework/workflows/engine.js"
import { hasEnded, type Execution, type ExecutionStore } from "./journal/execution-store.js"

interface RunIdentity {
  workflowId: string
  transactionId: string
}

type StepEventType =
  | "onStepSuccess"
  | "onStepFailure"
  | "onStepSkipped"
  | "onStepAwaiting"
  | "onCompensateStepSuccess"
  | "onCompensateStepFailure"

export type WorkflowEvent = RunIdentity &
  (
    | { eventType: StepEventType; stepId: string; attempt: number; error: Error | undefined }
    | { eventType: "onFinish" | "onParked"; state: RunState; result: unknown; errors: WorkflowError[] }
  )

export interface WorkflowSubscription {
  workflowId: string
  /** Without it, every run of the workflow is reported. */
  transactionId?: string
  subscriber: (event: WorkflowEvent) => unknown
}

interface Watch extends WorkflowSubscription {
  /** For each run, the events that have been reported. */
  told: LRUCache<string, Set<string>>
  reading: Promise<void>
}

const TOPIC = "workflow_progress"
const REMEMBERED_RUNS = 10_000
const STEP_EVENTS = {
  done: "onStepSuccess",
  skipped: "onStepSkipped",
  waiting: "onStepAwaiting",
  queued: "onStepFailure",
  failed: "onStepFailure",
} as const

function eventsOf(execution: Execution, records: Map<string, StepRecord | undefined>): WorkflowEvent[] {
  const { workflowId, transactionId, state, outcome } = execution
  const forward: WorkflowEvent[] = []
  const backward: WorkflowEvent[] = []
  for (const stepId of execution.outline) {
    const record = records.get(stepId)
    if (!record) continue
    const step = { workflowId, transactionId, stepId }
    forward.push({ ...step, eventType: STEP_EVENTS[record.state], attempt: record.attempts, error: record.error })
    if (!record.compensation) continue
    const { attempts: attempt, error } = record.compensation
    backward.push({ ...step, eventType: error ? "onCompensateStepFailure" : "onCompensateStepSuccess", attempt, error })
  }
  const events = [...forward, ...backward.reverse()]
  if (!outcome || !(hasEnded(state) || state === "parked")) return events
  const eventType = state === "parked" ? "onParked" : "onFinish"
  return [...events, { workflowId, transactionId, eventType, state, result: outcome.result, errors: outcome.errors }]
}

/** Subscribers are only nudged, and learn the rest from the journal, so a late one misses nothing. */
export class Progress implements AsyncDisposable {
  readonly #watches = new Set<Watch>()
  readonly #feedSubscription: AsyncDisposable

  constructor(
    private readonly store: ExecutionStore,
    private readonly changeFeed: ChangeFeed,
    private readonly logger: Logger,
  ) {
    this.#feedSubscription = changeFeed.subscribe(TOPIC, (keys) => {
      if (keys) for (const key of keys) this.announceHere(JSON.parse(key) as RunIdentity)
      else for (const watch of this.#watches) if (watch.transactionId) this.#catchUp(watch, watch.transactionId)
    })
  }

  announce({ workflowId, transactionId }: RunIdentity): Promise<void> {
    return this.changeFeed.publish(TOPIC, [JSON.stringify({ workflowId, transactionId })])
  }

  announceHere({ workflowId, transactionId }: RunIdentity): void {
    for (const watch of this.#watches) {
      if (watch.workflowId === workflowId && (watch.transactionId ?? transactionId) === transactionId) {
        this.#catchUp(watch, transactionId)
      }
    }
  }

  subscribe(subscription: WorkflowSubscription): void {
    const max = subscription.transactionId ? 1 : REMEMBERED_RUNS
    const watch: Watch = { ...subscription, told: new LRUCache({ max }), reading: Promise.resolve() }
    this.#watches.add(watch)
    if (watch.transactionId) this.#catchUp(watch, watch.transactionId)
  }

  unsubscribe({ workflowId, transactionId, subscriber }: WorkflowSubscription): void {
    for (const watch of this.#watches) {
      if (watch.workflowId === workflowId && watch.transactionId === transactionId && watch.subscriber === subscriber) {
        this.#watches.delete(watch)
      }
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#watches.clear()
    await this.#feedSubscription[Symbol.asyncDispose]()
  }

  #catchUp(watch: Watch, transactionId: string): void {
    const warn = (err: unknown): void => this.logger.warn({ err }, "A workflow's progress was not reported")
    const report = async (): Promise<void> => {
      const execution =
        this.#watches.has(watch) && (await this.store.findByTransaction(watch.workflowId, transactionId))
      if (!execution) return
      const steps = await this.store.stepsOf(execution.id)
      const told = watch.told.get(execution.id) ?? new Set()
      watch.told.set(execution.id, told)
      for (const event of eventsOf(execution, new Map(steps.map((step) => [step.stepId, step.record])))) {
        const key = "stepId" in event ? `${event.eventType} ${event.attempt} ${event.stepId}` : event.eventType
        if (told.has(key) || !this.#watches.has(watch)) continue
        told.add(key)
        await Promise.resolve(event).then(watch.subscriber).catch(warn)
      }
    }
    watch.reading = inBackground(() => watch.reading.then(report).catch(warn))
  }
}
