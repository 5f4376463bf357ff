import type { Attempt, Journal, StepRecord } from "../../../framework/workflows/engine.js"
import type { ExecutionStore, StoredStep } from "./execution-store.js"
import type { Lease, Leases } from "./leases.js"

interface JournalParts {
  store: ExecutionStore
  leases: Leases
  lease: Lease
  onRecord: () => Promise<void>
}

/** A run's journal while this process holds its lease. Values stay as the steps returned them until it is reloaded. */
export class StoredJournal implements Journal {
  readonly signal: AbortSignal
  readonly #records: Map<string, StepRecord | undefined>
  readonly #answers: Map<string, StoredStep["answer"]>

  constructor(
    private readonly parts: JournalParts,
    steps: readonly StoredStep[],
    readonly isWorker: boolean,
  ) {
    this.signal = parts.lease.signal
    this.#records = new Map(steps.map((step) => [step.stepId, step.record]))
    this.#answers = new Map(steps.map((step) => [step.stepId, step.answer]))
  }

  recall(stepId: string): StepRecord | undefined {
    return this.#records.get(stepId)
  }

  answerTo(stepId: string, attempt: number): Attempt | undefined {
    const answer = this.#answers.get(stepId)
    return answer?.attempt === attempt ? answer.says : undefined
  }

  async record(stepId: string, record: StepRecord): Promise<void> {
    const { store, lease, onRecord } = this.parts
    const sentAt = performance.now()
    if (!(await store.record(lease.executionId, lease.runner, stepId, record))) throw lease.lose()
    lease.confirmedAt = sentAt
    this.#records.set(stepId, record)
    await onRecord()
  }

  assertHeld(): Promise<void> {
    return this.parts.leases.assertHeld(this.parts.lease)
  }
}
