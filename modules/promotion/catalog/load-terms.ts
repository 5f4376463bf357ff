import type { Database } from "../../../framework/index.js"
import { compileTerms, type Terms, type TermsRecord } from "../pricing/terms.js"

export function epochOf(column: string): string {
  return `extract(epoch from ${column}) * 1000`
}

/** SQL for `versionOf` a row of `promotion`. */
export const VERSION = `promotion.version || '/' || coalesce(
  (select version from promotion_campaign where id = promotion.campaign_id and deleted_at is null), 0)`

export function versionOf({ version, campaign }: Terms): string {
  return `${version}/${campaign?.version ?? 0}`
}

const APPLIES_BY_ITSELF = "status = 'active' and is_automatic and not requires_unique_code and deleted_at is null"

export function appliesByItself(terms: Terms): boolean {
  return terms.is_active && terms.is_automatic && !terms.requires_unique_code
}

function rulesWhere(condition: string): string {
  return `array(
    select json_build_object('attribute', attribute, 'operator', operator, 'values', array(
      select value from promotion_rule_value where promotion_rule_id = rule.id and deleted_at is null))
    from promotion_rule rule where ${condition} and deleted_at is null order by id)`
}

const BUDGET = `(
  select json_build_object(
    'id', id, 'type', type, 'limit', "limit", 'currency_code', lower(currency_code), 'attribute', attribute,
    'reset', reset)
  from promotion_campaign_budget where campaign_id = campaign.id and deleted_at is null)`

const CAMPAIGN = `(
  select json_build_object(
    'id', id, 'version', version, 'starts_at', ${epochOf("starts_at")}, 'ends_at', ${epochOf("ends_at")},
    'budget', ${BUDGET})
  from promotion_campaign campaign where id = promotion.campaign_id and deleted_at is null)`

// One statement, so that the versions and the terms come from one snapshot.
const TERMS = `
  select json_build_object(
    'id', promotion.id, 'version', version, 'code', code, 'code_key', code_key, 'type', promotion.type,
    'is_active', status = 'active', 'is_automatic', is_automatic, 'is_tax_inclusive', is_tax_inclusive,
    'is_exclusive', is_exclusive, 'requires_unique_code', requires_unique_code, 'limit', "limit",
    'priority', priority, 'group', "group", 'created_at', ${epochOf("promotion.created_at")},
    'method', json_build_object(
      'type', method.type, 'target_type', target_type, 'allocation', allocation, 'value', value,
      'currency_code', lower(currency_code), 'max_quantity', max_quantity, 'apply_to_quantity', apply_to_quantity,
      'buy_rules_min_quantity', buy_rules_min_quantity, 'target_selection_strategy', target_selection_strategy,
      'max_discount_amount', max_discount_amount, 'tiers', tiers),
    'campaign', ${CAMPAIGN},
    'rules', ${rulesWhere("promotion_id = promotion.id")},
    'target_rules', ${rulesWhere("target_method_id = method.id")},
    'buy_rules', ${rulesWhere("buy_method_id = method.id")}) as record
  from promotion, lateral (
    select * from promotion_application_method where promotion_id = promotion.id and deleted_at is null limit 1) method
  where promotion.id = any($1) and promotion.deleted_at is null`

export async function loadTerms(database: Database, ids: readonly string[]): Promise<Terms[]> {
  if (ids.length === 0) return []
  const rows = await database.query<{ record: TermsRecord }>(TERMS, [ids])
  return rows.map(({ record }) => compileTerms(record))
}

/** The version of each promotion that applies by itself: of all, or of those in some campaigns. */
export async function listAutomaticVersions(database: Database, campaignIds?: string[]): Promise<Map<string, string>> {
  const [row] = await database.query<{ pairs: [string, string][] | null }>(
    `select json_agg(array[id, ${VERSION}]) as pairs from promotion
     where ${APPLIES_BY_ITSELF} ${campaignIds ? "and campaign_id = any($1)" : ""}`,
    campaignIds ? [campaignIds] : [],
  )
  return new Map(row?.pairs)
}
