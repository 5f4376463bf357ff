import { randomUUID } from "node:crypto"
import type { Database } from "../../../framework/database/database.js"
import { MedusaError } from "../../../framework/errors.js"
import type { Logger } from "../../../framework/logger.js"
import { repeat } from "../../../framework/repeat.js"

const RENEWALS_PER_LEASE = 5

/** This process's right to drive one run. */
export class Lease {
  readonly runner = randomUUID()
  readonly #lost = new AbortController()
  /** When the last renewal that is known to have worked was sent. */
  confirmedAt = performance.now()

  constructor(readonly executionId: string) {}

  get signal(): AbortSignal {
    return this.#lost.signal
  }

  lose(): Error {
    const message = "The workflow was interrupted here, and a worker is carrying it on. Ask again shortly."
    this.#lost.abort(new MedusaError("unavailable", message, "workflow_interrupted", { retryAfterSeconds: 1 }))
    return this.signal.reason as Error
  }
}

export interface OverdueRun {
  id: string
  workflowId: string
  overdueSeconds: number
}

/** Keeps the leases of this process alive, over a connection of its own so that a busy pool cannot starve them. */
export class Leases implements AsyncDisposable {
  readonly #held = new Set<Lease>()
  readonly #own: Database
  readonly #renewals: AsyncDisposable

  constructor(
    private readonly database: Database,
    private readonly seconds: number,
    logger: Logger,
  ) {
    this.#own = database.separate(1)
    this.#renewals = repeat(
      (seconds * 1000) / RENEWALS_PER_LEASE,
      () => this.#renew(this.#own, [...this.#held]),
      (err) => logger.warn({ err }, "The leases of running workflows were not renewed"),
    )
  }

  keep(lease: Lease): Disposable {
    this.#held.add(lease)
    return { [Symbol.dispose]: () => void this.#held.delete(lease) }
  }

  /** A process that was frozen or cut off must ask the database before it does more. */
  async assertHeld(lease: Lease): Promise<void> {
    const isFresh = (): boolean => performance.now() - lease.confirmedAt < (this.seconds * 1000) / 2
    if (!isFresh()) await this.#renew(this.database, [lease], "")
    if (!isFresh()) lease.lose()
    lease.signal.throwIfAborted()
  }

  overdue(limit: number): Promise<OverdueRun[]> {
    return this.#own.query<OverdueRun>(
      `select id, workflow_id "workflowId", extract(epoch from now() - lease_until)::float8 "overdueSeconds"
       from workflow_execution
       where state = 'running' and finished_at is null and deleted_at is null and lease_until < now()
       order by lease_until limit $1 for update skip locked`,
      [limit],
    )
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#renewals[Symbol.asyncDispose]()
    await this.#own[Symbol.asyncDispose]()
  }

  /** A row that is locked, or not committed yet, is in a transaction of its runner and cannot be taken over. */
  async #renew(database: Database, leases: Lease[], whenLocked = "skip locked"): Promise<void> {
    if (leases.length === 0) return
    const sentAt = performance.now()
    const rows = await database.query<{ id: string; runner: string | null; renewed: boolean }>(
      `with ours as (select id from workflow_execution where id = any($1) and runner = any($2) for update ${whenLocked}),
            renewed as (update workflow_execution set lease_until = clock_timestamp() + make_interval(secs => $3)
                        where id in (select id from ours) returning id)
       select id, runner, id in (select id from renewed) renewed from workflow_execution where id = any($1)`,
      [leases.map((lease) => lease.executionId), leases.map((lease) => lease.runner), this.seconds],
    )
    const rowsById = new Map(rows.map((row) => [row.id, row]))
    for (const lease of leases) {
      const row = rowsById.get(lease.executionId)
      if (row && row.runner !== lease.runner) lease.lose()
      else if (row?.renewed) lease.confirmedAt = sentAt
    }
  }
}
