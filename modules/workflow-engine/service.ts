import { asValue } from "awilix"
import { Disposer } from "../../framework/disposal.js"
import {
  MedusaError,
  MedusaService,
  notFound,
  parseSettings,
  repeat,
  type InfrastructureDependencies,
  type Registrations,
} from "../../framework/index.js"
import { asError, attemptOf, WORKFLOW_RUNTIME, type WorkflowRegistry } from "../../framework/workflows/engine.js"
import { answerStep, type StepAddress } from "./answers.js"
import { Driver, RESUME_JOB, type DriverParts } from "./driver.js"
import { Codec } from "./journal/codec.js"
import { ExecutionStore } from "./journal/execution-store.js"
import { Leases } from "./journal/leases.js"
import { WorkflowExecution } from "./models/workflow-execution.js"
import { EngineOptions } from "./options.js"
import { Progress, type WorkflowSubscription } from "./progress.js"
import { startRecovery } from "./recovery.js"
import { reportOn, type ExecutionReport } from "./report.js"

type Dependencies = InfrastructureDependencies & Pick<Registrations, "job_queue"> & { registry: WorkflowRegistry }

const MAX_PRUNING_PAUSE_SECONDS = 600

export class WorkflowEngineService extends MedusaService({ WorkflowExecution }, { readOnly: true }) {
  readonly #dependencies: Dependencies
  readonly #options: EngineOptions
  readonly #parts: DriverParts
  readonly #driver: Driver
  readonly #loops = new Disposer()

  constructor(dependencies: Dependencies, options: unknown) {
    super(dependencies)
    const { rootContainer, database, changeFeed, clock, logger, registry, job_queue: jobQueue } = dependencies
    this.#dependencies = dependencies
    this.#options = parseSettings(EngineOptions, options, "its options")
    const { leaseSeconds, secretFields } = this.#options
    const store = new ExecutionStore(database, clock, new Codec(secretFields), leaseSeconds)
    const leases = new Leases(database, leaseSeconds, logger)
    const progress = new Progress(store, changeFeed, logger)
    this.#parts = { rootContainer, database, jobQueue, registry, store, leases, progress }
    this.#driver = new Driver(this.#parts)
    rootContainer.register(WORKFLOW_RUNTIME, asValue(this.#driver))
    jobQueue.handle<{ id: string }>(RESUME_JOB, ({ id }) => this.#driver.resume(id, "leave"))
  }

  /** Finishes an async step that waits for the outside. `stepResponse` is what the step would have returned. */
  setStepSuccess(answer: { idempotencyKey: StepAddress; stepResponse?: unknown }): Promise<void> {
    return answerStep(answer.idempotencyKey, attemptOf(answer.stepResponse), this.#driver, this.#parts)
  }

  /** Fails the step's attempt, with `stepResponse` as the error. Its retries apply unless the failure is forced. */
  setStepFailure(answer: {
    idempotencyKey: StepAddress
    stepResponse?: unknown
    forcePermanentFailure?: boolean
  }): Promise<void> {
    const error = asError(attemptOf(answer.stepResponse).output ?? "The step was reported as failed.")
    const failure = { state: "failed" as const, error, isPermanent: answer.forcePermanentFailure ?? false }
    return answerStep(answer.idempotencyKey, failure, this.#driver, this.#parts)
  }

  /** Reports the progress of durable runs on any instance. With a `transactionId`, also what has happened so far. */
  subscribe(subscription: WorkflowSubscription): AsyncDisposable {
    this.#parts.progress.subscribe(subscription)
    return {
      [Symbol.asyncDispose]: () => {
        this.unsubscribe(subscription)
        return Promise.resolve()
      },
    }
  }

  unsubscribe(subscription: WorkflowSubscription): void {
    this.#parts.progress.unsubscribe(subscription)
  }

  /** Hands a parked run to a worker. */
  retryWorkflowExecution(id: string): Promise<void> {
    const { database, store } = this.#parts
    return database.transaction(async () => {
      if (await store.unpark(id)) return this.#driver.wake(id)
      const { state } = await this.retrieveWorkflowExecution(id)
      throw new MedusaError("conflict", `Only a parked run can be retried, and this one is ${state}.`, "not_parked")
    })
  }

  /** @internal */
  async reportOn(id: string): Promise<ExecutionReport> {
    const { store } = this.#parts
    const execution = await store.find(id)
    if (!execution) throw notFound("workflow execution", id)
    return reportOn(execution, await store.stepsOf(id), this.#options.showStepData)
  }

  /** @internal */
  onApplicationStart(): void {
    const { configModule, logger } = this.#dependencies
    const { registry, store, leases } = this.#parts
    // Subscriber and job files have been imported by now, and may define workflows too.
    registry.assertUniqueNames()
    if (configModule.workerMode === "server") return
    const { retentionSeconds } = this.#options
    this.#loops.use(startRecovery(this.#driver, leases, logger))
    this.#loops.use(
      repeat(
        Math.min(retentionSeconds, MAX_PRUNING_PAUSE_SECONDS) * 1000,
        () => store.prune(retentionSeconds),
        (err) => logger.warn({ err }, "Finished workflow runs were not pruned"),
      ),
    )
  }

  /** @internal */
  async onApplicationPrepareShutdown(): Promise<void> {
    await this.#loops[Symbol.asyncDispose]()
    await this.#driver.drain()
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#parts.progress[Symbol.asyncDispose]()
    await this.#parts.leases[Symbol.asyncDispose]()
  }
}
