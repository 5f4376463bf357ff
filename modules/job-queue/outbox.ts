import type { Database } from "../../framework/database/database.js"
import type { Job, QueueDepth } from "../../framework/jobs/job-queue.js"

/** Not graphile-worker's default, so a host application can run a queue of its own in the same database. */
export const SCHEMA = "job_queue"

/** graphile-worker merges payloads that are arrays, so each is stored inside an object. */
export interface Envelope {
  value?: unknown
}

type StoredJob = Omit<Job, "payload"> & { json: string }

const ADD_JOBS = `
  select key from ${SCHEMA}.add_jobs(array(
    select (name, json, null, clock_timestamp() + make_interval(secs => delay), attempts, key, null, null)::${SCHEMA}.job_spec
    from unnest($1::text[], $2::json[], $3::float8[], $4::smallint[], $5::text[]) job (name, json, delay, attempts, key)
  ))`

/** The table of jobs. Whichever provider runs a job, it stays here until it is done. */
export class Outbox {
  readonly #database: Database

  constructor(database: Database) {
    this.#database = database
  }

  async add(jobs: readonly Job[]): Promise<void> {
    const stored = jobs.map(({ payload, ...job }) => ({ ...job, json: JSON.stringify({ value: payload }) }))
    const transaction = this.#database.currentTransaction
    if (transaction) for (const job of stored) transaction.batch(this.#insert, job)
    else if (stored.length > 0) await this.#insert(stored)
  }

  async withdraw(prefix: string, except: readonly string[], limit: number): Promise<unknown[]> {
    const rows = await this.#database.query<{ payload: Envelope }>(
      `select payload from ${SCHEMA}.complete_jobs(array(
         select id from ${SCHEMA}.jobs
         where starts_with(task_identifier, $1) and task_identifier <> all($2) and locked_at is null limit $3
       ))`,
      [prefix, except, limit],
    )
    return rows.map((row) => row.payload.value)
  }

  async depth(): Promise<QueueDepth> {
    const [depth] = await this.#database.query<QueueDepth>(
      `select count(*) filter (where locked_at is null and run_at <= now())::int as ready,
              count(*) filter (where locked_at is null and run_at > now())::int as delayed,
              count(locked_at)::int as running
       from ${SCHEMA}.jobs where locked_at is not null or attempts < max_attempts`,
    )
    return depth as QueueDepth
  }

  readonly #insert = async (requested: StoredJob[]): Promise<void> => {
    const jobs = [...new Map(requested.map((job, position) => [job.key ?? position, job])).values()]
    const added = await this.#database.query<{ key: string | null }>(ADD_JOBS, [
      jobs.map((job) => job.name),
      jobs.map((job) => job.json),
      jobs.map((job) => job.delaySeconds ?? 0),
      jobs.map((job) => job.maxAttempts),
      jobs.map((job) => job.key),
    ])
    if (added.length === jobs.length) return
    // add_jobs silently skips a job if a worker takes the one it should replace at that very moment.
    const addedKeys = new Set(added.map((job) => job.key))
    const skipped = jobs.filter((job) => job.key !== undefined && !addedKeys.has(job.key))
    if (added.length + skipped.length < jobs.length) throw new Error("The queue did not store every job.")
    await this.#insert(skipped)
  }
}
