import { z } from "zod"
import { schemas } from "../../../framework/index.js"
import { counterNamed } from "../ledger/counter-named.js"
import type { LedgerDependencies } from "../ledger/dependencies.js"
import { Campaign } from "../models/campaign.js"
import { indexable, isByAttribute } from "../pricing/meters.js"
import type { Budget } from "../pricing/terms.js"

export const BudgetUsage = z.object({
  attribute_value: z.string().nullable(),
  currency_code: z.string().nullable(),
  period_start: schemas.dateTime.nullable(),
  used: z.number(),
  remaining: z.number().nullable(),
})
export type BudgetUsage = z.output<typeof BudgetUsage>

export interface UsageQuery {
  attribute_value?: string
  limit?: number
  offset?: number
}

/** What each value of the budget's attribute has used, latest period first. Without an attribute, the whole. */
export async function listUsages(
  { database, repositoryOf }: LedgerDependencies,
  campaignId: string,
  { attribute_value, limit = 50, offset = 0 }: UsageQuery,
): Promise<{ usages: BudgetUsage[]; count: number }> {
  const { budget } = await repositoryOf(Campaign).retrieve(campaignId, { relations: ["budget"] })
  if (!budget) return { usages: [], count: 0 }
  const attributes = attributesOf(budget)
  const values =
    attribute_value === undefined ? undefined : attributes.map((each) => counterNamed(each, attribute_value).value)
  const chosen = [budget.id, attributes.map(indexable), ...(values ? [values] : [])]
  const counters = `from ledger_counter
    where owner_id = $1 and attribute = any($2) ${values ? "and value = any($3)" : ""} and used <> 0
    group by attribute, value, currency_code, period_start`
  const [budgetLimit, take, skip] = [1, 2, 3].map((place) => `$${chosen.length + place}`) as [string, string, string]

  const usages = await database.query<BudgetUsage>(
    `select nullif(value, '') as attribute_value, nullif(currency_code, '') as currency_code,
       nullif(period_start, '-infinity') as period_start, sum(used)::float8 as used,
       (${budgetLimit}::numeric - least(sum(used), ${budgetLimit}::numeric))::float8 as remaining
     ${counters} order by attribute, value, ledger_counter.currency_code, ledger_counter.period_start desc
     limit ${take} offset ${skip}`,
    [...chosen, budget.limit, limit, offset],
  )
  const [all] = await database.query<{ count: number }>(
    `select count(*)::float8 from (select ${counters}) listed`,
    chosen,
  )
  return { usages, count: all?.count ?? 0 }
}

function attributesOf(budget: Pick<Budget, "type" | "attribute">): string[] {
  if (!isByAttribute(budget)) return [""]
  return budget.attribute === "customer" ? ["customer_id", "customer_email"] : [budget.attribute ?? ""]
}
