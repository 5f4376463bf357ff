import { model } from "../../../framework/index.js"
import { PromotionRule } from "./promotion-rule.js"
import { Promotion } from "./promotion.js"
import { Tier } from "./value-schemas.js"

export const METHOD_TYPES = ["fixed", "percentage"] as const
export const TARGET_TYPES = ["order", "items", "shipping_methods"] as const
export const ALLOCATIONS = ["each", "across", "once"] as const
export const SELECTION_STRATEGIES = ["most_expensive_first", "cheapest_first"] as const

export const ApplicationMethod = model
  .define(
    { name: "application_method", tableName: "promotion_application_method" },
    {
      id: model.id({ prefix: "proappmet" }).primaryKey(),
      type: model.enum(METHOD_TYPES),
      target_type: model.enum(TARGET_TYPES),
      allocation: model.enum(ALLOCATIONS).nullable(),
      value: model.bigNumber(),
      /** In the case in which it was given. */
      currency_code: model.text().nullable(),
      max_quantity: model.number().nullable(),
      apply_to_quantity: model.number().nullable(),
      buy_rules_min_quantity: model.number().nullable(),
      target_selection_strategy: model.enum(SELECTION_STRATEGIES).default("most_expensive_first"),
      max_discount_amount: model.bigNumber().nullable(),
      tiers: model.json(Tier.array()).nullable(),
      promotion: model.belongsTo(() => Promotion, { mappedBy: "application_method" }),
      target_rules: model.hasMany(() => PromotionRule, { mappedBy: "target_method" }),
      buy_rules: model.hasMany(() => PromotionRule, { mappedBy: "buy_method" }),
    },
  )
  .checks([{ name: "promotion_application_method_value_check", expression: "value >= 0" }])
  .cascades({ delete: ["target_rules", "buy_rules"] })
