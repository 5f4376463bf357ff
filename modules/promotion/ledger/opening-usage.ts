import { z } from "zod"
import { invalidData, validate } from "../../../framework/index.js"
import { CampaignBudget } from "../models/campaign-budget.js"
import { Promotion } from "../models/promotion.js"
import { CurrencyCode } from "../pricing/cart-schema.js"
import { campaignMeter, countsMoney, isByAttribute, type Meter, promotionMeter } from "../pricing/meters.js"
import type { Budget } from "../pricing/terms.js"
import { counterNamed } from "./counter-named.js"
import type { LedgerDependencies } from "./dependencies.js"
import { type CounterKey, counterKeyOf } from "./postings.js"

const used = z.union([z.number().min(0), z.string().regex(/^\d{1,30}(\.\d{1,30})?$/, "must be a decimal from 0")])
const OfBudget = z.strictObject({
  budget_id: z.string(),
  /** Required by a budget that counts by an attribute, whose own `used` is the sum over its values. */
  attribute_value: z.string().optional(),
  /** Required by a budget that counts money and names no currency. */
  currency_code: CurrencyCode.optional(),
  used,
})
const OpeningUsage = z.union([z.strictObject({ promotion_id: z.string(), used }), OfBudget])
export type OpeningUsage = z.input<typeof OpeningUsage>

const KEY = "owner_id, attribute, value, currency_code, period_start, period_end"

// Posts the difference from what earlier calls opened with. That of an attribute's value also moves its budget's own.
const POST_DIFFERENCES = `
  with wanted as (
    select ${KEY}, sum(amount) as amount from json_populate_recordset(null::ledger_entry, $1) group by ${KEY}
  ), difference as (
    select ${KEY}, amount - (
      select coalesce(sum(amount), 0) from ledger_entry
      where redemption_id is null and (owner_id, attribute, value, currency_code, period_start)
        = (wanted.owner_id, wanted.attribute, wanted.value, wanted.currency_code, wanted.period_start)) as amount
    from wanted
  ), entry as (
    select * from difference
    union all
    select owner_id, '', '', currency_code, period_start, period_end, sum(amount) from difference where attribute <> ''
    group by owner_id, currency_code, period_start, period_end
  )
  select ledger_post(array(select (null, ${KEY}, 0, amount)::ledger_entry from entry where amount <> 0))`

/** Sets what was used before this ledger began. Setting it again replaces it, and leaves redemptions as they are. */
export function recordOpeningUsage(dependencies: LedgerDependencies, given: readonly OpeningUsage[]): Promise<void> {
  const { database, clock, repositoryOf } = dependencies
  return database.transaction(async () => {
    const usages = validate(z.array(OpeningUsage), given, "usages")
    // Two imports at once would each post the whole difference.
    await database.query("select pg_advisory_xact_lock('ledger_entry'::regclass::oid::bigint)")
    const promotionIds = [...new Set(usages.flatMap((usage) => ("promotion_id" in usage ? usage.promotion_id : [])))]
    const budgetIds = [...new Set(usages.flatMap((usage) => ("budget_id" in usage ? usage.budget_id : [])))]
    const promotions = await repositoryOf(Promotion).list({ id: promotionIds }, { select: ["id"] })
    const knownPromotions = new Set(promotions.map(({ id }) => id))
    const budgets = new Map((await repositoryOf(CampaignBudget).list({ id: budgetIds })).map((each) => [each.id, each]))

    const entries = usages.map((usage, index) => {
      const refuse = (problem: string): never => {
        throw invalidData(`usages[${index}].${problem}.`)
      }
      if ("budget_id" in usage) {
        const budget = budgets.get(usage.budget_id) ?? refuse("budget_id: no budget has this id")
        return { amount: usage.used, ...budgetKeyOf(budget, usage, clock.now(), refuse) }
      }
      if (!knownPromotions.has(usage.promotion_id)) refuse("promotion_id: no promotion has this id")
      return { amount: usage.used, ...overallKeyOf(promotionMeter(usage.promotion_id, null)) }
    })
    await database.query(POST_DIFFERENCES, [JSON.stringify(entries)])
  })
}

function overallKeyOf(meter: Meter): CounterKey {
  return counterKeyOf(meter, { attribute: "", value: "", sign: 1 })
}

function budgetKeyOf(
  budget: Budget,
  usage: z.output<typeof OfBudget>,
  now: Date,
  refuse: (problem: string) => never,
): CounterKey {
  const currencyCode = (budget.currency_code ?? usage.currency_code ?? "").toLowerCase()
  if (countsMoney(budget) && !currencyCode) refuse("currency_code: required, because the budget names none")
  const meter = campaignMeter(budget, { currencyCode, time: now.getTime() })
  if (!isByAttribute(budget)) {
    return usage.attribute_value === undefined
      ? overallKeyOf(meter)
      : refuse("attribute_value: the budget has no attribute")
  }
  const value = usage.attribute_value ?? refuse("attribute_value: required, because the budget counts by an attribute")
  // A `customer` budget knows people by both.
  const known = value.includes("@") ? "customer_email" : "customer_id"
  return counterKeyOf(meter, counterNamed(budget.attribute === "customer" ? known : (budget.attribute ?? ""), value))
}
