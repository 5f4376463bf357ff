import { z } from "zod"
import { schemas } from "../../../framework/index.js"
import { ALLOCATIONS, METHOD_TYPES, SELECTION_STRATEGIES, TARGET_TYPES } from "../models/application-method.js"
import { BUDGET_TYPES } from "../models/campaign-budget.js"
import { RULE_OPERATORS } from "../models/promotion-rule.js"
import { PROMOTION_STATUSES, PROMOTION_TYPES } from "../models/promotion.js"
import { amount, Reset, Tier } from "../models/value-schemas.js"
import { CurrencyCode, ShortText } from "../pricing/cart-schema.js"
import { trimCode } from "../pricing/code-key.js"

export const MAX_RULE_VALUES = 10_000
const MAX_RULES = 1000
const MAX_TIERS = 100

/** 0 counts as missing. */
const quantity = z
  .int32()
  .min(0)
  .nullable()
  .transform((value) => (value === 0 ? null : value))

const BudgetInput = z.strictObject({
  type: z.enum(BUDGET_TYPES),
  limit: amount.nullish(),
  currency_code: CurrencyCode.nullish(),
  attribute: schemas.label.nullish(),
  reset: Reset.nullish(),
})

export const CampaignInput = z.strictObject({
  name: schemas.label,
  campaign_identifier: schemas.label,
  description: z.string().nullish(),
  starts_at: schemas.dateTime.nullish(),
  ends_at: schemas.dateTime.nullish(),
  budget: BudgetInput.nullish(),
})

export const CampaignChanges = CampaignInput.extend({ budget: BudgetInput.pick({ limit: true }).nullable() }).partial()

export const RuleInput = z.strictObject({
  attribute: schemas.label,
  operator: z.enum(RULE_OPERATORS),
  values: z.union([
    z.string(),
    z
      .array(z.string())
      .min(1, "needs at least one value")
      .max(MAX_RULE_VALUES, `may have at most ${MAX_RULE_VALUES} values`),
  ]),
  description: z.string().nullish(),
})
const RuleList = z.array(RuleInput).max(MAX_RULES)

export const RuleBatch = z.strictObject({
  create: RuleList.default([]),
  update: z
    .array(RuleInput.partial({ attribute: true, operator: true }).extend({ id: z.string() }))
    .max(MAX_RULES)
    .default([]),
  delete: z.array(z.string()).max(MAX_RULES).default([]),
})

const MethodTerms = z.strictObject({
  type: z.enum(METHOD_TYPES),
  target_type: z.enum(TARGET_TYPES),
  value: amount,
  // Null is what an answer shows for none, so it may be sent back.
  allocation: z.enum(ALLOCATIONS).nullish(),
  currency_code: CurrencyCode.nullish(),
  max_quantity: quantity.optional(),
  apply_to_quantity: quantity.optional(),
  buy_rules_min_quantity: quantity.optional(),
  target_selection_strategy: z.enum(SELECTION_STRATEGIES).optional(),
  max_discount_amount: amount.positive().nullish(),
  tiers: z.array(Tier).max(MAX_TIERS).nullish(),
  description: z.string().nullish().describe("Not stored"),
})

const PromotionTerms = z.strictObject({
  code: ShortText.refine((code) => trimCode(code) !== "", "must not be blank"),
  type: z.enum(PROMOTION_TYPES),
  status: z.enum(PROMOTION_STATUSES).optional(),
  is_automatic: z.boolean().optional(),
  is_tax_inclusive: z.boolean().optional(),
  is_exclusive: z.boolean().optional(),
  requires_unique_code: z.boolean().optional(),
  priority: z.int32().optional(),
  group: schemas.label.nullish(),
  limit: z.int32().min(1).nullish(),
  metadata: schemas.jsonObject.nullish(),
  campaign_id: z.string().nullish(),
})

export const PromotionInput = PromotionTerms.extend({
  campaign: CampaignInput.optional(),
  application_method: MethodTerms.extend({ target_rules: RuleList.optional(), buy_rules: RuleList.optional() }),
  rules: RuleList.optional(),
})

export const PromotionChanges = PromotionTerms.extend({ application_method: MethodTerms.partial() }).partial()

export const PromotionUpdate = PromotionChanges.extend({ id: z.string() })
export const CampaignUpdate = CampaignChanges.extend({ id: z.string() })

export type RuleInput = z.input<typeof RuleInput>
export type RuleBatch = z.input<typeof RuleBatch>
export type CampaignInput = z.input<typeof CampaignInput>
export type CampaignUpdate = z.input<typeof CampaignUpdate>
export type PromotionInput = z.input<typeof PromotionInput>
export type PromotionUpdate = z.input<typeof PromotionUpdate>
