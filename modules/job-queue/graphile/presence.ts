import { randomUUID } from "node:crypto"
import type pg from "pg"
import type { Database } from "../../../framework/database/database.js"
import { repeat } from "../../../framework/repeat.js"
import { SCHEMA } from "../outbox.js"

const SWEEP_MILLISECONDS = 1000
/** A machine that vanishes closes no connection. PostgreSQL ends its session after this long without a sweep. */
const SILENCE_LIMIT = "10s"

const FREE_JOBS_OF_ABSENT_WORKERS = `
  select ${SCHEMA}.force_unlock_workers(array_agg(locked_by))
  from (select distinct locked_by from ${SCHEMA}.jobs where locked_by <> $1) worker
  where pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))
  having count(*) > 0`

/**
 * graphile-worker leaves a dead worker's jobs locked for four hours. So each worker holds an advisory lock
 * on its id, which PostgreSQL drops with the connection, and frees the jobs of ids that nobody holds.
 */
export class Presence implements AsyncDisposable {
  readonly #client: pg.Client
  readonly #sweeps: AsyncDisposable

  static async announce(database: Database, onLost: (error: unknown) => void): Promise<Presence> {
    const workerId = `worker-${randomUUID()}`
    const client = await database.connect()
    try {
      await client.query(
        "select pg_advisory_lock(hashtextextended($1, 0)), set_config('idle_session_timeout', $2, false)",
        [workerId, SILENCE_LIMIT],
      )
      await client.query(FREE_JOBS_OF_ABSENT_WORKERS, [workerId])
    } catch (error) {
      await client.end()
      throw error
    }
    return new Presence(workerId, client, onLost)
  }

  private constructor(
    readonly workerId: string,
    client: pg.Client,
    onLost: (error: unknown) => void,
  ) {
    this.#client = client.on("error", onLost)
    this.#sweeps = repeat(SWEEP_MILLISECONDS, () => client.query(FREE_JOBS_OF_ABSENT_WORKERS, [workerId]), onLost)
  }

  async [Symbol.asyncDispose](): Promise<void> {
    // Together, because ending the connection is what cuts short a sweep that the server does not answer.
    await Promise.all([this.#sweeps[Symbol.asyncDispose](), this.#client.end()])
  }
}
