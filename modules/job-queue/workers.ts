import type { Task, TaskList } from "graphile-worker"
import type { Database } from "../../framework/database/database.js"
import { Disposer } from "../../framework/disposal.js"
import type { JobHandler } from "../../framework/jobs/job-queue.js"
import type { Logger } from "../../framework/logger.js"
import { importRelayPackages, Relay } from "./bullmq/relay.js"
import { cronItemsOf, type Schedule } from "./graphile/cron-items.js"
import { startWorkerPool } from "./graphile/worker-pool.js"
import { Handlers } from "./handlers.js"
import { type Envelope, SCHEMA } from "./outbox.js"
import { Supervisor } from "./supervisor.js"

export interface WorkerSettings {
  schedules: readonly Schedule[]
  concurrency: number
  redisUrl: string | undefined
}

/**
 * Takes due jobs from the outbox. With Redis each goes through BullMQ, but leaves the outbox only when it
 * has run, so Redis holds nothing that cannot be lost. While Redis is down, jobs run where they were taken.
 */
export class Workers {
  readonly #database: Database
  readonly #logger: Logger
  readonly #handlers: Handlers
  readonly #resources = new Disposer()
  readonly #overdue = new AbortController()
  // graphile-worker refuses an empty list.
  readonly #tasks: TaskList = { idle: () => undefined }
  #relay: Supervisor<Relay> | undefined

  constructor(database: Database, logger: Logger) {
    this.#database = database
    this.#logger = logger
    this.#handlers = new Handlers(logger)
  }

  handle(name: string, handler: JobHandler<never>): void {
    this.#handlers.add(name, handler)
    this.#tasks[name] = this.#task
  }

  stopHandling(name: string): void {
    this.#handlers.remove(name)
    Reflect.deleteProperty(this.#tasks, name)
  }

  async start({ schedules, concurrency, redisUrl }: WorkerSettings): Promise<void> {
    const settings = { database: this.#database, tasks: this.#tasks, concurrency, overdue: this.#overdue.signal }
    const cronItems = await cronItemsOf(schedules)
    if (redisUrl !== undefined) await this.#startRelay(redisUrl, concurrency)
    const pool = new Supervisor("The job queue", this.#logger, (onBroken) =>
      startWorkerPool({ ...settings, cronItems }, onBroken),
    )
    void this.#resources.use(pool).ensureStarted()
  }

  /** Waits for the jobs in flight. Those that outlast the timeout are left to other workers. */
  async stop(timeoutSeconds: number): Promise<void> {
    const timer = setTimeout(() => {
      if (!this.#handlers.isIdle) this.#logger.warn("Jobs are still running at shutdown. They will be run again")
      this.#overdue.abort()
    }, timeoutSeconds * 1000)
    await this.#resources[Symbol.asyncDispose]().finally(() => clearTimeout(timer))
  }

  readonly #task: Task = async (envelope, { job: row }) => {
    const payload = (envelope as Envelope).value
    // The time tells apart jobs that got the same id before and after the database was restored.
    const id = `${row.id}-${row.revision}-${row.created_at.getTime()}`
    const job = { id, name: row.task_identifier, payload, attempt: row.attempts }
    let outcome = (await this.#relay?.current?.send(job)) ?? "unhandled"
    if (outcome === "unhandled" && !this.#overdue.signal.aborted) outcome = await this.#handlers.run(job)
    if (outcome === "done") return
    if (row.attempts < row.max_attempts) throw new Error("The job failed. The worker's log has the cause.")
    this.#logger.error({ job: job.name }, "A job has used up its attempts and is dropped")
  }

  async #startRelay(redisUrl: string, concurrency: number): Promise<void> {
    await importRelayPackages()
    // Deployments that share a Redis must not run each other's jobs.
    const [{ name }] = (await this.#database.query(
      `select md5(oid || ':' || (select extract(epoch from min(ts)) from ${SCHEMA}.migrations)) as name
       from pg_database where datname = current_database()`,
    )) as [{ name: string }]
    const settings = { redisUrl, queueName: name, concurrency, handlers: this.#handlers, overdue: this.#overdue.signal }
    this.#relay = new Supervisor("The queue on Redis", this.#logger, (onBroken) => Relay.connect(settings, onBroken))
    await this.#resources.use(this.#relay).ensureStarted()
  }
}
