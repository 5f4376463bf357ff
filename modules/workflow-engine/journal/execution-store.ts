import type { Clock } from "../../../framework/clock.js"
import type { Database } from "../../../framework/database/database.js"
import type { Attempt, Outcome, RunState, StepRecord } from "../../../framework/workflows/engine.js"
import type { Caller } from "../caller.js"
import type { Codec } from "./codec.js"

/** What a run was started with. */
export interface Start {
  input: unknown
  context: Record<string, unknown>
  caller: Caller | undefined
  /** Real time, in milliseconds since the epoch, from which timeouts count. */
  startedAt: number
}

export interface Execution {
  id: string
  workflowId: string
  transactionId: string
  state: RunState
  start: Start
  outline: string[]
  outcome: Outcome | undefined
  parkedReason: string | null
  /** How often in a row the run was taken over without a step ending. */
  interruptions: number
}

export interface StoredStep {
  stepId: string
  record: StepRecord | undefined
  answer: { attempt: number; says: Attempt } | undefined
  updatedAt: Date
}

type ExecutionRow = Omit<Execution, "start" | "outcome"> & { start: string; outcome: string | null }
type StepRow = Pick<StoredStep, "stepId" | "updatedAt"> & { record: string | null; answer: string | null }

const COLUMNS = `id, workflow_id "workflowId", transaction_id "transactionId", state, start, outline, outcome,
  parked_reason "parkedReason", interruptions`
const PRUNED_AT_ONCE = 1000

export const hasEnded = (state: RunState): boolean => state === "done" || state === "skipped" || state === "reverted"

/**
 * Only the `runner` may write a run's journal. Every such write updates the run's row first, so it is ordered with a
 * takeover: it comes before it and is seen, or after it and finds no row. Leases are in the database's time.
 */
export class ExecutionStore {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly codec: Codec,
    private readonly leaseSeconds: number,
  ) {}

  /** False if the workflow has a run with this transaction id. */
  async create(execution: Execution, runner: string): Promise<boolean> {
    const { id, workflowId, transactionId, start, outline } = execution
    const rows = await this.database.query(
      `insert into workflow_execution
         (id, workflow_id, transaction_id, state, start, outline, runner, lease_until, created_at, updated_at)
       values ($1, $2, $3, 'running', $4, $5, $6, clock_timestamp() + make_interval(secs => $7), $8, $8)
       on conflict do nothing returning id`,
      [id, workflowId, transactionId, this.codec.encode(start), outline, runner, this.leaseSeconds, this.clock.now()],
    )
    return rows.length > 0
  }

  find(id: string): Promise<Execution | undefined> {
    return this.#one(`select ${COLUMNS} from workflow_execution where id = $1`, [id])
  }

  findByTransaction(workflowId: string, transactionId: string): Promise<Execution | undefined> {
    return this.#one(
      `select ${COLUMNS} from workflow_execution where workflow_id = $1 and transaction_id = $2 and deleted_at is null`,
      [workflowId, transactionId],
    )
  }

  async stepsOf(id: string): Promise<StoredStep[]> {
    const rows = await this.database.query<StepRow>(
      `select step_id "stepId", record, answer, updated_at "updatedAt" from workflow_step where execution_id = $1`,
      [id],
    )
    return rows.map((row) => ({
      ...row,
      record: this.codec.decode(row.record) as StoredStep["record"],
      answer: this.codec.decode(row.answer) as StoredStep["answer"],
    }))
  }

  /** Takes an unfinished run that nobody holds. */
  claim(id: string, runner: string): Promise<Execution | undefined> {
    return this.#one(
      `update workflow_execution
       set runner = $2, lease_until = clock_timestamp() + make_interval(secs => $3), state = 'running',
           has_news = false, interruptions = interruptions + (state = 'running')::int
       where id = $1 and state in ('running', 'waiting', 'compensating')
         and (runner is null or lease_until < clock_timestamp())
       returning ${COLUMNS}`,
      [id, runner, this.leaseSeconds],
    )
  }

  /** Renews the lease too. False if the runner has lost the run. */
  async record(id: string, runner: string, stepId: string, record: StepRecord): Promise<boolean> {
    const rows = await this.database.query(
      `with held as (
         update workflow_execution
         set lease_until = clock_timestamp() + make_interval(secs => $5), interruptions = 0, updated_at = $6
         where id = $1 and runner = $2 returning id)
       insert into workflow_step (id, execution_id, step_id, record, created_at, updated_at)
       select id || ':' || $3, id, $3, $4, $6, $6 from held
       on conflict (id) do update set record = excluded.record, updated_at = excluded.updated_at
       returning id`,
      [id, runner, stepId, this.codec.encode(record), this.leaseSeconds, this.clock.now()],
    )
    return rows.length > 0
  }

  /** Lets go of the run. Says whether an answer came while it was held, or nothing if the runner had lost it. */
  async settle(
    id: string,
    runner: string,
    outcome: Outcome,
    parkedReason: string | null,
  ): Promise<{ hasNews: boolean } | undefined> {
    const now = this.clock.now()
    const finishedAt = hasEnded(outcome.state) ? now : null
    const [row] = await this.database.query<{ hasNews: boolean }>(
      `update workflow_execution
       set state = $3, outcome = $4, parked_reason = $5, finished_at = $6, updated_at = $7,
           runner = null, lease_until = null, interruptions = 0
       where id = $1 and runner = $2 returning has_news "hasNews"`,
      [id, runner, outcome.state, this.codec.encode(outcome), parkedReason, finishedAt, now],
    )
    return row
  }

  async setOutline(id: string, runner: string, outline: readonly string[]): Promise<void> {
    await this.database.query("update workflow_execution set outline = $3 where id = $1 and runner = $2", [
      id,
      runner,
      outline,
    ])
  }

  /** Leaves a run that `runner` cannot drive now to the next recovery. */
  async abandon(id: string, runner: string): Promise<void> {
    await this.database.query(
      "update workflow_execution set runner = null, lease_until = clock_timestamp() where id = $1 and runner = $2",
      [id, runner],
    )
  }

  /** Locks the run's row until the transaction ends, and tells its runner to look again. */
  markNews(id: string): Promise<Execution | undefined> {
    return this.#one(`update workflow_execution set has_news = true where id = $1 returning ${COLUMNS}`, [id])
  }

  async storeAnswer(id: string, stepId: string, answer: StoredStep["answer"]): Promise<void> {
    await this.database.query(
      `insert into workflow_step (id, execution_id, step_id, answer, created_at, updated_at)
       values ($1::text || ':' || $2::text, $1, $2, $3, $4, $4)
       on conflict (id) do update set answer = excluded.answer`,
      [id, stepId, this.codec.encode(answer), this.clock.now()],
    )
  }

  /** False if the run is not parked. */
  async unpark(id: string): Promise<boolean> {
    const rows = await this.database.query(
      `update workflow_execution set state = 'waiting', parked_reason = null, updated_at = $2
       where id = $1 and state = 'parked' returning id`,
      [id, this.clock.now()],
    )
    return rows.length > 0
  }

  async prune(retentionSeconds: number): Promise<void> {
    const before = new Date(this.clock.now().getTime() - retentionSeconds * 1000)
    for (let count = PRUNED_AT_ONCE; count === PRUNED_AT_ONCE;) {
      const { rowCount } = await this.database.execute(
        `with old as (select id from workflow_execution where finished_at < $1 and deleted_at is null
                      limit $2 for update skip locked),
              steps as (delete from workflow_step where execution_id in (select id from old))
         delete from workflow_execution where id in (select id from old)`,
        [before, PRUNED_AT_ONCE],
      )
      count = rowCount ?? 0
    }
  }

  async #one(sql: string, values: unknown[]): Promise<Execution | undefined> {
    const [row] = await this.database.query<ExecutionRow>(sql, values)
    if (!row) return undefined
    return { ...row, start: this.codec.decode(row.start) as Start, outcome: this.codec.decode(row.outcome) as Outcome }
  }
}
