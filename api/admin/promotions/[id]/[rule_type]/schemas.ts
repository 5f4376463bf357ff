import { z } from "../../../../../framework/http/index.js"
import type { PromotionRuleDTO } from "../../../../../modules/promotion/index.js"
import { RULE_OPERATORS } from "../../../../../modules/promotion/models/promotion-rule.js"

const RULE_TYPES = { rules: "rules", "target-rules": "target_rules", "buy-rules": "buy_rules" } as const

export const ruleParams = z.object({
  id: z.string(),
  rule_type: z.enum(["rules", "target-rules", "buy-rules"]).transform((name) => RULE_TYPES[name]),
})

export const RuleSummary = z
  .object({
    id: z.string(),
    description: z.string().nullable(),
    attribute: z.string(),
    operator: z.enum(RULE_OPERATORS),
    values: z.array(z.object({ value: z.string() })),
  })
  .meta({ id: "RuleSummary" })

export function summaryOf({
  id,
  description,
  attribute,
  operator,
  values,
}: PromotionRuleDTO): z.output<typeof RuleSummary> {
  return { id, description, attribute, operator, values: values.map(({ value }) => ({ value })) }
}
