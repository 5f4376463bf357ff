import { z } from "zod"
import type { RateLimit } from "../../framework/index.js"

const MAX_WINDOW_SECONDS = 31 * 24 * 60 * 60

export const KeyRateLimit = z
  .strictObject({ requests: z.int().min(1).max(1_000_000_000), seconds: z.int().min(1).max(MAX_WINDOW_SECONDS) })
  .meta({ id: "RateLimit" })

/** Whether `limit` lets more through than `bound`, in a burst or over time. No limit is the highest. */
export function isHigherLimit(limit: RateLimit | null, bound: RateLimit | null): boolean {
  if (bound === null) return false
  if (limit === null) return true
  return limit.requests > bound.requests || limit.requests * bound.seconds > bound.requests * limit.seconds
}
