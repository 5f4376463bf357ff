import type { Database } from "../../framework/database/database.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import type { Logger } from "../../framework/logger.js"
import { repeat } from "../../framework/repeat.js"
import { type Delivery, DELIVERY_JOB_PREFIX, jobNameOf } from "./delivery.js"
import type { FailedEvents } from "./failed-events.js"
import type { SubscriberDirectory } from "./subscriber-directory.js"
import type { Subscriptions } from "./subscriptions.js"

interface Dependencies {
  database: Database
  logger: Logger
  queue: JobQueue
  directory: SubscriberDirectory
  subscriptions: Subscriptions
  failedEvents: FailedEvents
}

const BEATS_BEFORE_FORGETTING = 10
const BATCH_SIZE = 500

/**
 * Vouches for this process's subscribers. A worker also forgets those that nobody vouches for, such as a
 * deleted file's, or their events would pile up for ever.
 */
export function startUpkeep(
  dependencies: Dependencies,
  forgetAfterSeconds: number,
  isWorker: boolean,
): AsyncDisposable {
  const { subscriptions, directory, logger } = dependencies
  const pauseMilliseconds = (forgetAfterSeconds * 1000) / BEATS_BEFORE_FORGETTING
  let beatsInARow = 0

  const beat = async (): Promise<void> => {
    await subscriptions.announce()
    if (!isWorker) return
    // This also proves, where there was nothing to announce, that the database is up.
    await directory.load()
    // After a start or an outage, everybody's rows are old. The others get their full time to come back.
    if (++beatsInARow < BEATS_BEFORE_FORGETTING) return
    await directory.forgetUnseenFor(forgetAfterSeconds)
    while ((await failOrphans(dependencies)) === BATCH_SIZE);
  }
  return repeat(pauseMilliseconds, beat, (err) => {
    beatsInARow = 0
    logger.debug({ err }, "The list of subscribers could not be kept up")
  })
}

function failOrphans({ database, subscriptions, queue, failedEvents }: Dependencies): Promise<number> {
  return database.transaction(async () => {
    const except = (await subscriptions.everywhere()).map(jobNameOf)
    const orphans = (await queue.withdraw({ prefix: DELIVERY_JOB_PREFIX, except }, BATCH_SIZE)) as Delivery[]
    await failedEvents.record(orphans, "No running process has this subscriber.")
    return orphans.length
  })
}
