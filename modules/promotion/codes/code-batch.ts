import { AsyncResource } from "node:async_hooks"
import { notFound, repeat, type Clock, type Database, type RepositoryOf } from "../../../framework/index.js"
import { Promotion } from "../models/promotion.js"
import { codeKeyOf } from "../pricing/code-key.js"
import type { NewCode } from "./new-code.js"

export interface CodeDependencies {
  database: Database
  clock: Clock
  repositoryOf: RepositoryOf
}

/** Names the codes that one call made: no other code of the promotion has their time. */
export interface BatchId {
  promotion_id: string
  created_at: string
}

/** One statement takes this many codes, and so ends far inside the statement timeout. */
export const CODES_PER_STATEMENT = 5000
const KEEP_ALIVE_MILLISECONDS = 250

const NEXT_TIME = `
  select greatest($2, date_trunc('milliseconds', max(created_at)) + interval '1 millisecond') as time
  from promotion_code where promotion_id = $1 and deleted_at is null`

// In key order, so that two single statements cannot deadlock.
const INSERT = `
  with given as (
    select * from json_to_recordset($1)
      as given (code_key text, code text, "limit" int, customer_email text, expires_at timestamptz)
  ), stored as (
    insert into promotion_code (code_key, code, "limit", customer_email, expires_at, promotion_id, created_at, updated_at)
    select given.*, $2, $3, $3 from given order by code_key collate "C"
    on conflict do nothing returning code_key
  )
  select code_key from given except all select code_key from stored`

const STORED_BY_BATCH = `
  select key from json_array_elements_text($1) key
  where (select promotion_id = $2 and created_at = $3 from promotion_code where code_key = key)`

/** The codes that one call adds to a promotion. */
class CodeBatch {
  created = 0

  constructor(
    private readonly database: Database,
    readonly id: BatchId,
  ) {}

  /** Answers with the codes that were not stored, each as `duplicate` if this batch has it already. */
  async add<Code extends NewCode>(codes: readonly Code[]): Promise<Map<Code, "duplicate" | "already_exists">> {
    const refused = new Map<Code, "duplicate" | "already_exists">()
    const byKey = new Map<string, Code>()
    for (const code of codes) {
      const key = codeKeyOf(code.code)
      if (byKey.has(key)) refused.set(code, "duplicate")
      else byKey.set(key, code)
    }
    const rows = Array.from(byKey, ([code_key, code]) => ({ code_key, ...code }))
    const taken = await this.#keysFrom(INSERT, rows)
    const own = new Set(this.created > 0 ? await this.#keysFrom(STORED_BY_BATCH, taken) : [])
    for (const key of taken) {
      const code = byKey.get(key)
      if (code) refused.set(code, own.has(key) ? "duplicate" : "already_exists")
    }
    this.created += codes.length - refused.size
    return refused
  }

  async #keysFrom(statement: string, given: readonly unknown[]): Promise<string[]> {
    if (given.length === 0) return []
    const values = [JSON.stringify(given), this.id.promotion_id, this.id.created_at]
    return (await this.database.query<Record<string, string>>(statement, values)).flatMap((row) => Object.values(row))
  }
}

/** Runs `fill` in one transaction. The caller keeps other batches of this promotion out until it ends. */
export function inCodeBatch<Result>(
  { database, clock, repositoryOf }: CodeDependencies,
  promotionId: string,
  fill: (batch: CodeBatch) => Promise<Result>,
): Promise<Result> {
  const promotions = repositoryOf(Promotion)
  return database.transaction(async () => {
    await promotions.retrieve(promotionId, { select: ["id"] })
    // A plan kept from when the table was small would read all of it for each code.
    await database.query("set local plan_cache_mode = force_custom_plan")
    const [next] = await database.query<{ time: Date }>(NEXT_TIME, [promotionId, clock.now()])
    const batch = new CodeBatch(database, { promotion_id: promotionId, created_at: next?.time.toISOString() ?? "" })
    // A long run of rows that store nothing must not look like an abandoned transaction.
    const keepAlive = AsyncResource.bind(() => database.query("select 1"))
    await using _alive = repeat(KEEP_ALIVE_MILLISECONDS, keepAlive, () => undefined)

    const result = await fill(batch)

    // So that every instance plans its look-ups for the table as it now is.
    if (batch.created >= CODES_PER_STATEMENT)
      await database.query("analyze (skip_locked) promotion_code (promotion_id)")
    await database.query("set local plan_cache_mode to default")
    // Locked only now, so that the promotion can be edited meanwhile. A deletion that comes later sees these codes.
    if ((await promotions.lock(promotionId, "share")).length === 0) throw notFound("promotion", promotionId)
    return result
  })
}
