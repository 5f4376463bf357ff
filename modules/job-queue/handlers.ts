import { SetupError } from "../../framework/errors.js"
import type { JobHandler } from "../../framework/jobs/job-queue.js"
import type { Logger } from "../../framework/logger.js"

export interface DueJob {
  /** Stays the same when the job is tried again. */
  id: string
  name: string
  payload: unknown
  attempt: number
}

/** `unhandled` means that the process which was given the job has no handler for it. */
export type Outcome = "done" | "failed" | "unhandled"

/** The jobs that this process can run. */
export class Handlers {
  readonly #byName = new Map<string, JobHandler<never>>()
  readonly #running = new Map<string, Promise<Outcome>>()
  readonly #logger: Logger

  constructor(logger: Logger) {
    this.#logger = logger
  }

  add(name: string, handler: JobHandler<never>): void {
    if (this.#byName.has(name)) throw new SetupError(`Two handlers are registered for the job "${name}".`)
    this.#byName.set(name, handler)
  }

  remove(name: string): void {
    this.#byName.delete(name)
  }

  /** A job that comes again while it runs here, because a connection dropped, shares that run. */
  run(job: DueJob): Promise<Outcome> {
    const outcome = this.#running.get(job.id) ?? this.#call(job).finally(() => this.#running.delete(job.id))
    this.#running.set(job.id, outcome)
    return outcome
  }

  get isIdle(): boolean {
    return this.#running.size === 0
  }

  async #call({ name, payload, attempt }: DueJob): Promise<Outcome> {
    const handler = this.#byName.get(name)
    if (!handler) return "unhandled"
    try {
      await handler(payload as never, attempt)
      return "done"
    } catch (err) {
      this.#logger.error({ err, job: name, attempt }, "A job failed")
      return "failed"
    }
  }
}
