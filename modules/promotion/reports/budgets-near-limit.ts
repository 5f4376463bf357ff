import { z } from "zod"
import type { LedgerDependencies } from "../ledger/dependencies.js"
import { budgetUsed } from "../ledger/used-sql.js"

export const BudgetStanding = z.object({
  campaign_id: z.string(),
  campaign_name: z.string(),
  type: z.enum(["usage", "spend"]),
  currency_code: z.string().nullable(),
  limit: z.number(),
  used: z.number(),
  remaining: z.number(),
})
export type BudgetStanding = z.output<typeof BudgetStanding>

/** Campaigns that have not ended and have an overall limit, by the share of it that is used. */
export function budgetsNearLimit({ database, clock }: LedgerDependencies, count: number): Promise<BudgetStanding[]> {
  return database.query<BudgetStanding>(
    `with standing as materialized (
       select campaign.id as campaign_id, campaign.name as campaign_name, budget.type,
         lower(budget.currency_code) as currency_code,
         budget."limit" as allowed, ${budgetUsed("budget")} as taken
       from promotion_campaign campaign join promotion_campaign_budget budget on budget.campaign_id = campaign.id
       where campaign.deleted_at is null and budget.deleted_at is null and (campaign.ends_at > $1) is not false
         and budget.type in ('usage', 'spend') and budget."limit" is not null)
     select campaign_id, campaign_name, type, currency_code, allowed::float8 as "limit", taken::float8 as used,
       greatest(allowed - taken, 0)::float8 as remaining
     from standing order by coalesce(taken / nullif(allowed, 0), 1) desc, campaign_id limit $2`,
    [clock.now(), count],
  )
}
