import type { Promotion } from "../api/types.js"
import { standingOf as campaignStanding } from "../campaigns/standing.js"

/** Its status, unless it is active and yet cannot apply today. */
export function standingOf({ status, limit, used, campaign }: Promotion): string {
  if (status !== "active") return status
  if (limit !== null && used >= limit) return "used_up"
  return campaign ? campaignStanding(campaign) : status
}
