import type { ParsedCronItem } from "graphile-worker"
import { messageOf, SetupError } from "../../../framework/errors.js"

export interface Schedule {
  name: string
  jobName: string
  cron: string
}

/** A run that fell due while no worker was up, as during a deploy, is made up for this long. */
const CATCH_UP_MILLISECONDS = 60 * 60 * 1000

export async function cronItemsOf(schedules: readonly Schedule[]): Promise<ParsedCronItem[]> {
  // The library then loads in the background, and does not delay the start.
  if (schedules.length === 0) return []
  const { parseCronItem } = await import("graphile-worker")
  return schedules.map(({ name, jobName, cron }) => {
    // The queue keeps runs from overlapping, and the key folds those that were missed or are waiting into one.
    const options = {
      backfillPeriod: CATCH_UP_MILLISECONDS,
      queueName: jobName,
      jobKey: jobName,
      jobKeyMode: "replace",
    } as const
    try {
      return parseCronItem({ task: jobName, match: cron.trim(), options }, `the job "${name}"`)
    } catch (error) {
      const reason = messageOf(error).replace(/\.$/, "")
      throw new SetupError(`${reason}. A schedule has five fields, as in "*/15 * * * *".`, { cause: error })
    }
  })
}
