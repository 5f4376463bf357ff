import type { Campaign } from "../api/types.js"
import { hasPassed } from "../api/server-clock.js"
import { isPerCustomer } from "./draft.js"

export function standingOf({ starts_at, ends_at, budget }: Pick<Campaign, "starts_at" | "ends_at" | "budget">): string {
  if (hasPassed(ends_at)) return "ended"
  if (starts_at !== null && !hasPassed(starts_at)) return "scheduled"
  const isUsedUp = budget && !isPerCustomer(budget) && budget.limit !== null && (budget.used ?? 0) >= budget.limit
  return isUsedUp ? "used_up" : "active"
}
