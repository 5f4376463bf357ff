import type { Event } from "../../framework/events/event-bus.js"
import type { Job } from "../../framework/jobs/job-queue.js"
import { digestOf, type Interest } from "./local-subscribers.js"

/** One event on its way to one subscriber. This is what the queue stores, so later releases must read it. */
export interface Delivery extends Interest {
  event: Event
  failures: number
  /** Set when the emitter overrides the module's option. */
  attempts?: number | undefined
}

export const DELIVERY_JOB_PREFIX = "deliver:"
const LONGEST_BACKOFF_SECONDS = 60 * 60

/** A name of its own for each subscriber, so that its jobs go only to workers that have it. */
export function jobNameOf({ eventName, subscriberId }: Interest): string {
  return DELIVERY_JOB_PREFIX + digestOf(`${eventName}\n${subscriberId}`)
}

export function jobOf(delivery: Delivery, delaySeconds = 0): Job {
  return { name: jobNameOf(delivery), payload: delivery, delaySeconds }
}

export function backoffSeconds(failures: number, firstSeconds: number): number {
  return Math.min(firstSeconds * 2 ** (failures - 1), LONGEST_BACKOFF_SECONDS)
}
