import { deletePromotionsWorkflow } from "../../../workflows/promotion/delete-promotions.js"
import { columnsOf, inTurn, type Crossing, type Kind } from "../kind.js"

const PROMOTION = columnsOf("promotion", "id, code, type, is_automatic, is_tax_inclusive, limit, metadata, created_at")
const METHOD = columnsOf(
  "method",
  "id, type, target_type, allocation, value, currency_code, max_quantity, apply_to_quantity, buy_rules_min_quantity, " +
    "target_selection_strategy, created_at",
)

function rulesIn(pivot: string, ownedBy: string): string {
  return `(
    select coalesce(jsonb_agg(${columnsOf("rule", "id, attribute, operator, description, created_at")} || jsonb_build_object('values', (
      select coalesce(jsonb_agg(jsonb_build_object('id', id, 'value', value) order by id), '[]')
      from promotion_rule_value where promotion_rule_id = rule.id and deleted_at is null)) order by rule.id), '[]')
    from ${pivot} join promotion_rule rule on rule.id = promotion_rule_id where ${ownedBy} and rule.deleted_at is null)`
}

// Before Medusa had a status, every promotion was active. It goes on applying one whose campaign has been deleted,
// with no dates and no budget; here such a promotion is switched off.
const SELECT = `
  select promotion.id, code as name,
    ${PROMOTION} || jsonb_build_object(
      'status', case when is_orphan then 'inactive' else given_status end,
      'campaign_id', campaign.id,
      'rules', ${rulesIn("promotion_promotion_rule", "promotion_id = promotion.id")},
      'application_method', (
        select ${METHOD} || jsonb_build_object(
          'target_rules', ${rulesIn("application_method_target_rules", "application_method_id = method.id")},
          'buy_rules', ${rulesIn("application_method_buy_rules", "application_method_id = method.id")})
        from promotion_application_method method where promotion_id = promotion.id and deleted_at is null)) as data,
    case when is_orphan then 'Its campaign has been deleted, so it is inactive here.' end as remark
  from promotion
  left join promotion_campaign campaign on campaign.id = campaign_id and campaign.deleted_at is null,
  coalesce(to_jsonb(promotion) ->> 'status', 'active') given_status,
  lateral (select given_status = 'active' and campaign_id is not null and campaign.id is null as is_orphan) standing
  where promotion.deleted_at is null
  order by given_status <> 'active' or is_orphan, promotion.created_at, promotion.id`

export function promotions({ container }: Crossing): Kind {
  const { importer } = container.resolve("promotion")
  return {
    key: "promotion",
    noun: "promotion",
    auditedAs: "promotion",
    batchSize: 200,
    select: SELECT,
    create: (records) => importer.createPromotions(records.map(({ data }) => data)),
    update: inTurn((data) => importer.updatePromotion(data)),
    remove: (ids) => deletePromotionsWorkflow(container).run({ input: { ids } }),
  }
}
