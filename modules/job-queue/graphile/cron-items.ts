import type { ParsedCronItem } from "graphile-worker"
import { messageOf, SetupError } from "../../../framework/errors.js"

export interface Schedule {
  name: string
  jobName: string
  cron: string
}

/** A run that fell due while no worker was up, as during a deploy, is made up for this long. */
const CATCH_UP_MINUTES = 60
const MINUTE = 60_000

export async function cronItemsOf(schedules: readonly Schedule[]): Promise<ParsedCronItem[]> {
  // The library then loads in the background, and does not delay the start.
  if (schedules.length === 0) return []
  const { parseCronItem } = await import("graphile-worker")
  return schedules.map(({ name, jobName, cron }) => {
    // The queue keeps runs from overlapping, and the key folds those that wait into one.
    const options = { queueName: jobName, jobKey: jobName, jobKeyMode: "replace" } as const
    try {
      return parseCronItem({ task: jobName, match: cron.trim(), options }, `the job "${name}"`)
    } catch (error) {
      const reason = messageOf(error).replace(/\.$/, "")
      throw new SetupError(`${reason}. A schedule has five fields, as in "*/15 * * * *".`, { cause: error })
    }
  })
}

/** graphile-worker makes up every turn in the backfill period, so this has it reach back to the latest one only. */
export function withLatestTurn(item: ParsedCronItem, now: Date): ParsedCronItem {
  for (let minutesAgo = 0; minutesAgo < CATCH_UP_MINUTES; minutesAgo++) {
    const turn = new Date((Math.floor(now.getTime() / MINUTE) - minutesAgo) * MINUTE)
    const [min, hour, date] = [turn.getUTCMinutes(), turn.getUTCHours(), turn.getUTCDate()]
    if (!item.match({ min, hour, date, month: turn.getUTCMonth() + 1, dow: turn.getUTCDay() })) continue
    // The library reads the clock a little later. The turn before is at least a minute older.
    return { ...item, options: { ...item.options, backfillPeriod: now.getTime() - turn.getTime() + MINUTE - 1 } }
  }
  // A turn may still fall due before the library reads the clock.
  return { ...item, options: { ...item.options, backfillPeriod: MINUTE } }
}
