import { z } from "zod"
import { MAX_ATTEMPTS } from "../../framework/events/outgoing-events.js"

export const EventBusOptions = z.strictObject({
  /** How often a subscriber is tried before the event is listed as failed. */
  attempts: z.int().min(1).max(MAX_ATTEMPTS).default(8),
  /** Seconds before the first retry. Each later one waits twice as long. */
  backoff: z.number().min(0).max(3600).default(1),
  /** Seconds for which workers keep storing events for a subscriber that no running process has. */
  forgetSubscriberAfter: z
    .number()
    .min(1)
    .max(7 * 24 * 3600)
    .default(600),
})

export type EventBusOptions = z.output<typeof EventBusOptions>
