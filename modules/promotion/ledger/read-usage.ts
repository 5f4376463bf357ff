import type { Database } from "../../../framework/index.js"
import { add, type Fraction, fromDecimal, times, ZERO } from "../money/fraction.js"
import type { Meter, Usage } from "../pricing/meters.js"
import { counterKeyOf } from "./postings.js"

/** SQL for the counters or entries that have the key of the row `wanted`. */
export const IS_WANTED = `(owner_id, attribute, value, currency_code, period_start)
  = (wanted.owner_id, wanted.attribute, wanted.value, wanted.currency_code, wanted.period_start)`
const COUNTED = `coalesce((select sum(used) from ledger_counter where ${IS_WANTED}), 0)`
const OF_REDEMPTION = `coalesce((select sum(amount) from ledger_entry where redemption_id = $2 and ${IS_WANTED}), 0)`

const selectEach = (expression: string): string =>
  `select json_agg((${expression})::text order by wanted.ordinality) as used
   from json_populate_recordset(null::ledger_counter, $1) with ordinality wanted`

const USED = selectEach(COUNTED)
const USED_BY_OTHERS = selectEach(`${COUNTED} - ${OF_REDEMPTION}`)

/** What each meter has counted, leaving out one redemption if it is named. */
export async function readUsage(database: Database, meters: readonly Meter[], exceptId?: string): Promise<Usage> {
  if (meters.length === 0) return new Map()
  return usageOf(meters, await readCounters(database, meters, exceptId))
}

/** One figure for each counter of each meter, in order. */
export async function readCounters(database: Database, meters: readonly Meter[], exceptId?: string): Promise<string[]> {
  const keys = JSON.stringify(meters.flatMap((meter) => meter.counters.map((counter) => counterKeyOf(meter, counter))))
  const [row] = await (exceptId === undefined
    ? database.query<{ used: string[] }>(USED, [keys])
    : database.query<{ used: string[] }>(USED_BY_OTHERS, [keys, exceptId]))
  return row?.used ?? []
}

/** Takes the figures of `meters` off the front of `figures`. */
export function usageOf(meters: readonly Meter[], figures: string[]): Usage {
  const usage = new Map<string, Fraction>()
  for (const { key, counters } of meters) {
    const signed = counters.map(({ sign }) => times(fromDecimal(figures.shift() ?? 0), BigInt(sign)))
    usage.set(key, signed.reduce(add, ZERO))
  }
  return usage
}
