import type { Database } from "../../../framework/database/database.js"
import { IS_STANDING } from "./redemption-record.js"

/** A counter that is not the sum of its entries. Amounts are exact decimals. */
export interface CounterDifference {
  /** A promotion's or a budget's id. */
  owner_id: string
  attribute: string | null
  value: string | null
  currency_code: string | null
  period_start: string | null
  counted: string
  in_ledger: string
}

export interface LedgerReport {
  is_consistent: boolean
  counters: number
  /** The first 100. */
  differences: CounterDifference[]
  /** The first 100 redemptions whose entries do not fit their status and promotions. */
  unbalanced_redemption_ids: string[]
}

const KEY = "owner_id, attribute, value, currency_code, period_start"

// One statement, so one snapshot: it can run while carts are being redeemed.
const RECOUNT = `
  with compared as (
    select ${KEY}, coalesce(counted, 0) as counted, coalesce(in_ledger, 0) as in_ledger
    from (select ${KEY}, sum(used) as counted from ledger_counter group by ${KEY}) counters
    full join (select ${KEY}, sum(amount) as in_ledger from ledger_entry group by ${KEY}) entries using (${KEY})
  ), taken as (
    select redemption_id, sum(amount) as amount,
      sum(amount) filter (where attribute = '' and owner_id = any(promotion_ids)) as promotions
    from ledger_entry left join redemption on id = redemption_id
    where redemption_id is not null group by redemption_id
  )
  select
    (select count(*) from compared)::float8 as counters,
    (select coalesce(json_agg(difference), '[]') from (
      select owner_id, nullif(attribute, '') as attribute, nullif(value, '') as value,
        nullif(currency_code, '') as currency_code, nullif(period_start, '-infinity') as period_start,
        counted::text, in_ledger::text
      from compared where counted <> in_ledger limit 100) difference) as differences,
    array(
      select coalesce(id, redemption_id) from redemption full join taken on id = redemption_id
      where case when ${IS_STANDING} then coalesce(promotions, 0) <> cardinality(promotion_ids) else amount <> 0 end
      limit 100) as unbalanced_redemption_ids`

export function verifyLedger(database: Database): Promise<LedgerReport> {
  return database.transaction(async () => {
    await database.query("set local statement_timeout = 0")
    const [found] = (await database.query<Omit<LedgerReport, "is_consistent">>(RECOUNT)) as [LedgerReport]
    return { ...found, is_consistent: found.differences.length + found.unbalanced_redemption_ids.length === 0 }
  })
}
