import { defineRoute, z } from "../../../../../framework/http/index.js"
import { Modules } from "../../../../../framework/index.js"
import { PROMOTION_RELATIONS } from "../../../../../modules/promotion/editing/records.js"
import { rulesOf, type RuleType } from "../../../../../modules/promotion/editing/rules.js"
import type { PromotionDTO } from "../../../../../modules/promotion/index.js"
import { promotions } from "../../resource.js"
import { ruleParams, RuleSummary, summaryOf } from "./schemas.js"

const DerivedRule = z.object({
  attribute: z.string(),
  operator: z.literal("eq"),
  values: z.union([z.number(), z.array(z.object({ value: z.string() }))]),
})

/** Medusa's clients show some of the method's fields as rules. */
function derivedRules(
  { type, application_method: method }: PromotionDTO,
  ruleType: RuleType,
): z.output<typeof DerivedRule>[] {
  if (ruleType === "rules") {
    const value = method.currency_code
    return value === null ? [] : [{ attribute: "currency_code", operator: "eq", values: [{ value }] }]
  }
  const attribute = ruleType === "target_rules" ? "apply_to_quantity" : "buy_rules_min_quantity"
  const values = method[attribute]
  return type === "buyget" && values !== null ? [{ attribute, operator: "eq", values }] : []
}

export const GET = defineRoute({
  summary: "List a promotion's rules of one type",
  permission: "promotion:read",
  params: ruleParams,
  query: promotions.query,
  response: z.object({ rules: z.array(z.union([RuleSummary, DerivedRule])) }),
  async handle({ params: { id, rule_type }, scope }) {
    const promotion = (await scope
      .resolve(Modules.PROMOTION)
      .retrievePromotion(id, { relations: PROMOTION_RELATIONS })) as PromotionDTO
    return { rules: [...derivedRules(promotion, rule_type), ...rulesOf(promotion, rule_type).map(summaryOf)] }
  },
})
