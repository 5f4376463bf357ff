import type { OpeningUsage } from "../../../modules/promotion/index.js"
import type { Crossing, Kind, SourceRecord } from "../kind.js"
import type { MedusaDatabase } from "../medusa-database.js"

/** A figure's id, as JSON. A budget that counts money in no currency of its own has one figure for each currency. */
type Counter = [owner: "promotion" | "budget", ownerId: string, value: string | null, currency: string | null]

const OF_PROMOTIONS = `
  select jsonb_build_array('promotion', id, null, null)::text as id, code as name, used::text as data, null as remark
  from (select id, code, (to_jsonb(promotion) ->> 'used')::numeric as used from promotion where deleted_at is null) counted
  where used > 0`

const LIVING_BUDGETS = `
  select budget.*, campaign.name from promotion_campaign_budget budget join promotion_campaign campaign on campaign.id = campaign_id
  where budget.deleted_at is null and campaign.deleted_at is null`

const OF_BUDGETS = `
  select jsonb_build_array('budget', id, null, null)::text, name, used::text, null
  from (${LIVING_BUDGETS}) budget where type in ('usage', 'spend') and used > 0`

/**
 * Medusa adds a customer's amounts whatever their currency. The sum is entered under each currency that it can be
 * in, so that nobody gets more than they would have got there.
 */
function ofCustomers(medusa: MedusaDatabase): string {
  const inShop = medusa.has("store_currency")
    ? "select currency_code from store_currency where deleted_at is null"
    : "select null"
  return `
    with budget as materialized (
      select id, name, attribute, case when type = 'spend_by_attribute' and currency_code is null then array(
        select distinct lower(possible.code)
        from promotion join promotion_application_method method on method.promotion_id = promotion.id,
        lateral (select method.currency_code union all select * from (${inShop}) shop where method.currency_code is null) possible (code)
        where promotion.campaign_id = living.campaign_id and possible.code is not null order by 1) end as currencies
      from (${LIVING_BUDGETS}) living where type in ('use_by_attribute', 'spend_by_attribute'))
    select jsonb_build_array('budget', id, value, currency)::text, name || ', ' || value, used::text,
      case when cardinality(currencies) > 1 and row_number() over (partition by id order by value, currency) = 1 then
        'The budget names no currency, so what each customer has spent counts in each of ' || array_to_string(currencies, ', ') || '.' end
    from budget cross join lateral (
      select case when attribute = 'customer_email' then lower(btrim(attribute_value)) else attribute_value end as value, sum(used) as used
      from promotion_campaign_budget_usage where budget_id = budget.id and deleted_at is null and used > 0 group by 1) counted
    left join unnest(currencies) currency on true`
}

function openingOf(id: string, used: string): OpeningUsage {
  const [owner, ownerId, value, currency] = JSON.parse(id) as Counter
  if (owner === "promotion") return { promotion_id: ownerId, used }
  return { budget_id: ownerId, attribute_value: value ?? undefined, currency_code: currency ?? undefined, used }
}

export function usage({ container, medusa }: Crossing): Kind<string> {
  const service = container.resolve("promotion")
  const parts = [
    OF_PROMOTIONS,
    OF_BUDGETS,
    ...(medusa.has("promotion_campaign_budget_usage") ? [ofCustomers(medusa)] : []),
  ]
  const ownerOf = (id: string): string => (JSON.parse(id) as Counter)[1]
  const enter = (records: SourceRecord<string>[]): Promise<void> =>
    service.recordOpeningUsage(records.map(({ id, data }) => openingOf(id, data)))
  return {
    key: "usage",
    noun: "usage figure",
    batchSize: 5000,
    select: parts.map((part) => `(${part})`).join(" union all "),
    async withOwners(ids) {
      const owners = await service.importer.ownersAmong([...new Set(ids.map(ownerOf))])
      return ids.filter((id) => owners.has(ownerOf(id)))
    },
    create: enter,
    update: enter,
    remove: (ids) => service.recordOpeningUsage(ids.map((id) => openingOf(id, "0"))),
  }
}
