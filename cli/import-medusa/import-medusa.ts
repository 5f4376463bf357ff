import type { Crossing, Kind } from "./kind.js"
import { apiKeys } from "./kinds/api-keys.js"
import { campaigns } from "./kinds/campaigns.js"
import { promotions } from "./kinds/promotions.js"
import { salesChannels } from "./kinds/sales-channels.js"
import { usage } from "./kinds/usage.js"
import { passwords, users } from "./kinds/users.js"
import { Transfer, type Tally } from "./transfer.js"

/** Each after those that it refers to. Keys and users come last, so that their locks are held the shortest. */
const KINDS: ((crossing: Crossing) => Kind)[] = [salesChannels, campaigns, promotions, usage, apiKeys, users, passwords]
const DRY_RUN = new Error("Rolled back on purpose")

interface Options {
  isDryRun: boolean
  onProgress(noun: string, done: number): void
}

/** A dry run does all the same work and rolls it back, so its report is the one that a real run would give. */
export async function importMedusa(crossing: Crossing, options: Options): Promise<Tally[]> {
  const database = crossing.container.resolve("database")
  const shopId = await crossing.medusa.shopId()
  const tallies: Tally[] = []
  const run = database.transaction(async () => {
    // It waits on another database between statements, and its tables grow too fast for any plan to be kept.
    await database.query(`
      set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0;
      set local plan_cache_mode = force_custom_plan;
      lock table imported_record`)
    for (const kind of KINDS.map((define) => define(crossing))) {
      const transfer = new Transfer(crossing, kind, shopId)
      await transfer.run((done) => options.onProgress(kind.noun, done))
      tallies.push(transfer.tally)
    }
    if (options.isDryRun) throw DRY_RUN
  })
  await run.catch((error: unknown) => {
    if (error !== DRY_RUN) throw error
  })
  return tallies
}
