import { messageOf } from "../../framework/errors.js"
import type { Subscriber } from "../../framework/events/event-bus.js"
import type { JobQueue } from "../../framework/jobs/job-queue.js"
import type { Logger } from "../../framework/logger.js"
import { backoffSeconds, type Delivery, jobOf } from "./delivery.js"
import type { FailedEvents } from "./failed-events.js"
import type { EventBusOptions } from "./options.js"

/** Below the queue's own limit, so that a subscriber which kills its process ends among the failed events. */
const MAX_INTERRUPTIONS = 15

interface Dependencies {
  logger: Logger
  queue: JobQueue
  failedEvents: FailedEvents
  options: EventBusOptions
}

/** Calls a subscriber, and decides what becomes of the event if that fails. */
export class Courier {
  readonly #dependencies: Dependencies

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies
  }

  /** `run` counts how often the queue has started this one attempt. */
  async deliver(delivery: Delivery, subscriber: Subscriber, run: number): Promise<void> {
    if (run > MAX_INTERRUPTIONS) {
      return this.#dependencies.failedEvents.record([delivery], `It was interrupted ${MAX_INTERRUPTIONS} times.`)
    }
    try {
      // A copy, so that what a subscriber changes does not reach its next attempt.
      await subscriber(structuredClone(delivery.event))
    } catch (error) {
      await this.#handleFailure({ ...delivery, failures: delivery.failures + 1 }, error)
    }
  }

  async #handleFailure(delivery: Delivery, err: unknown): Promise<void> {
    const { logger, queue, failedEvents, options } = this.#dependencies
    const { event, subscriberId, failures } = delivery
    const fields = { err, event: event.name, event_id: event.id, subscriber: subscriberId, attempt: failures }
    if (failures < (delivery.attempts ?? options.attempts)) {
      logger.warn(fields, "A subscriber failed, and will be tried again")
      await queue.enqueue(jobOf(delivery, backoffSeconds(failures, options.backoff)))
    } else {
      logger.error(fields, "A subscriber failed for the last time. The event is listed at /admin/failed-events")
      await failedEvents.record([delivery], messageOf(err))
    }
  }
}
