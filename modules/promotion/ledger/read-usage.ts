import type { Database } from "../../../framework/index.js"
import { add, type Fraction, fromDecimal, times, ZERO } from "../money/fraction.js"
import type { Meter, Usage } from "../pricing/meters.js"
import { Batcher } from "./batcher.js"
import { counterKeyOf } from "./postings.js"

/** What each meter has counted, leaving out one redemption if it is named. */
export async function readUsage(database: Database, meters: readonly Meter[], exceptId?: string): Promise<Usage> {
  if (meters.length === 0) return new Map()
  return usageOf(meters, await readCounters(database, meters, exceptId))
}

export type UsageReader = (meters: readonly Meter[]) => Promise<Usage>

/** Reads committed usage for all the carts that are waiting, in one statement. */
export function sharedUsageReader(database: Database): UsageReader {
  const batcher = new Batcher(async (carts: (readonly Meter[])[]) => {
    const figures = await readCounters(database, carts.flat())
    return carts.map((meters) => usageOf(meters, figures))
  })
  return (meters) => (meters.length === 0 ? Promise.resolve(new Map()) : batcher.add(meters))
}

/** One figure for each counter of each meter, in order. */
async function readCounters(database: Database, meters: readonly Meter[], exceptId?: string): Promise<string[]> {
  const keys = JSON.stringify(meters.flatMap((meter) => meter.counters.map((counter) => counterKeyOf(meter, counter))))
  const [row] = await database.query<{ used: string[] }>("select ledger_used($1, $2) as used", [keys, exceptId])
  return row?.used ?? []
}

/** Takes the figures of `meters` off the front of `figures`. */
function usageOf(meters: readonly Meter[], figures: string[]): Usage {
  const usage = new Map<string, Fraction>()
  for (const { key, counters } of meters) {
    const signed = counters.map(({ sign }) => times(fromDecimal(figures.shift() ?? 0), BigInt(sign)))
    usage.set(key, signed.reduce(add, ZERO))
  }
  return usage
}
