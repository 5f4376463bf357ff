import { z } from "zod"
import { type ModuleDependencies, parseSettings, SetupError } from "../../framework/index.js"
import type { Job, JobHandler, JobQueue, QueueDepth } from "../../framework/jobs/job-queue.js"
import type { Schedule } from "./graphile/cron-items.js"
import { Outbox } from "./outbox.js"
import { Workers } from "./workers.js"

const Options = z.strictObject({
  /** How many jobs one process runs at once. */
  concurrency: z.int().min(1).max(1000).default(10),
})

export class JobQueueService implements JobQueue {
  readonly #dependencies: ModuleDependencies
  readonly #options: z.output<typeof Options>
  readonly #outbox: Outbox
  readonly #workers: Workers
  readonly #schedules: Schedule[] = []
  #hasStarted = false

  constructor(dependencies: ModuleDependencies, options: unknown) {
    this.#dependencies = dependencies
    this.#options = parseSettings(Options, options, "the options of the job-queue module")
    this.#outbox = new Outbox(dependencies.database)
    this.#workers = new Workers(dependencies.database, dependencies.logger)
  }

  enqueue(jobs: Job | readonly Job[]): Promise<void> {
    return this.#outbox.add([jobs].flat())
  }

  handle<Payload>(name: string, handler: JobHandler<Payload>): void {
    this.#workers.handle(name, handler)
  }

  stopHandling(name: string): void {
    this.#workers.stopHandling(name)
  }

  withdraw({ prefix, except }: { prefix: string; except: readonly string[] }, limit: number): Promise<unknown[]> {
    return this.#outbox.withdraw(prefix, except, limit)
  }

  schedule(name: string, cron: string, work: () => Promise<void>): void {
    if (this.#hasStarted) throw new SetupError(`The job "${name}" must be scheduled before the app starts.`)
    const jobName = `scheduled:${name}`
    // Its next turn is its retry.
    this.handle(jobName, () =>
      work().catch((err: unknown) => this.#dependencies.logger.error({ err, job: name }, "A scheduled job failed")),
    )
    this.#schedules.push({ name, jobName, cron })
  }

  depth(): Promise<QueueDepth> {
    return this.#outbox.depth()
  }

  async onApplicationStart(): Promise<void> {
    this.#hasStarted = true
    const { workerMode, redisUrl } = this.#dependencies.configModule
    if (workerMode === "server") return
    await this.#workers.start({ schedules: this.#schedules, concurrency: this.#options.concurrency, redisUrl })
  }

  onApplicationPrepareShutdown(): Promise<void> {
    return this.#workers.stop(this.#dependencies.configModule.http.shutdownTimeoutSeconds)
  }
}
