import { EventEmitter } from "node:events"
import type { ParsedCronItem, TaskList, WorkerEvents } from "graphile-worker"
import type { Database } from "../../../framework/database/database.js"
import { Disposer } from "../../../framework/disposal.js"
import { SCHEMA } from "../outbox.js"
import { orGiveUp, until } from "../patience.js"
import { withLatestTurn } from "./cron-items.js"
import { Presence } from "./presence.js"

export interface WorkerPoolSettings {
  database: Database
  /** Read again at each fetch, so tasks may come and go. */
  tasks: TaskList
  cronItems: ParsedCronItem[]
  concurrency: number
  /** Aborts when disposal must wait no longer for the jobs in flight. */
  overdue: AbortSignal
}

/** One listens, one fetches and one records outcomes. Handlers use the application's pool. */
const CONNECTIONS = 3
/** New jobs are announced at once; polling finds those whose delay has passed. */
const POLL_MILLISECONDS = 500
/** Jobs fetched ahead go back after this long, in case this process is busy and another is not. */
const PREFETCH_MILLISECONDS = 2000

/** graphile-worker would migrate its schema when it starts. That is for `db:migrate` alone. */
const LEAVE_SCHEMA_ALONE: GraphileConfig.Plugin = {
  name: "LeaveSchemaAlone",
  version: "1.0.0",
  worker: { middleware: { bootstrap: () => undefined, migrate: () => undefined } },
}

/**
 * Runs graphile-worker until disposal, which waits for the jobs in flight. The library does not get over
 * every database error, so after `onBroken` the caller must replace the pool.
 */
export async function startWorkerPool(
  { database, tasks, cronItems, concurrency, overdue }: WorkerPoolSettings,
  onBroken: (error: unknown) => void,
): Promise<AsyncDisposable> {
  const { run, Logger } = await import("graphile-worker")
  await using resources = new Disposer()
  const presence = resources.use(await Presence.announce(database, onBroken))
  const connections = database.separate(CONNECTIONS)
  resources.defer(() => orGiveUp(connections[Symbol.asyncDispose]()))

  const events = new EventEmitter() as WorkerEvents
  let jobsInFlight = 0
  events.on("pool:create", ({ workerPool }) => (workerPool.id = presence.workerId))
  events.on("job:start", () => jobsInFlight++)
  events.on("job:complete", () => jobsInFlight--)

  const runner = await run({
    pgPool: connections.pool,
    taskList: tasks,
    parsedCronItems: cronItems.map((item) => withLatestTurn(item, new Date())),
    noHandleSignals: true,
    logger: new Logger(() => (level: string, message, meta) => {
      if (level === "error" && meta?.["failure"] !== true) onBroken(meta?.["error"] ?? new Error(message))
    }),
    preset: {
      plugins: [LEAVE_SCHEMA_ALONE],
      worker: {
        events,
        schema: SCHEMA,
        concurrentJobs: concurrency,
        pollInterval: POLL_MILLISECONDS,
        preparedStatements: database.usesPreparedStatements,
        localQueue: { size: concurrency * 2, ttl: PREFETCH_MILLISECONDS },
        // Without batching, an outcome that cannot be recorded is an unhandled rejection.
        completeJobBatchDelay: 0,
        failJobBatchDelay: 0,
      },
    },
  })
  resources.defer(async () => {
    const stopped = runner.stop().catch(() => undefined)
    await until(() => jobsInFlight === 0 || overdue.aborted)
    // Without a database the library may never finish. What it leaves locked, the next sweep frees.
    if (!overdue.aborted) await orGiveUp(stopped)
  })
  return resources.move()
}
