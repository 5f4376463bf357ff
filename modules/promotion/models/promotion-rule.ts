import { model } from "../../../framework/index.js"
import { ApplicationMethod } from "./application-method.js"
import { PromotionRuleValue } from "./promotion-rule-value.js"
import { Promotion } from "./promotion.js"

export const RULE_OPERATORS = ["eq", "ne", "in", "gt", "gte", "lt", "lte"] as const

/** Belongs to a promotion, as one of its `rules`, or to a method, as a target rule or a buy rule. */
export const PromotionRule = model
  .define("promotion_rule", {
    id: model.id({ prefix: "prorul" }).primaryKey(),
    description: model.text().nullable(),
    attribute: model.text(),
    operator: model.enum(RULE_OPERATORS),
    values: model.hasMany(() => PromotionRuleValue, { mappedBy: "promotion_rule" }),
    promotion: model.belongsTo(() => Promotion, { mappedBy: "rules" }).nullable(),
    target_method: model.belongsTo(() => ApplicationMethod, { mappedBy: "target_rules" }).nullable(),
    buy_method: model.belongsTo(() => ApplicationMethod, { mappedBy: "buy_rules" }).nullable(),
  })
  .checks([
    {
      name: "promotion_rule_owner_check",
      expression: "num_nonnulls(promotion_id, target_method_id, buy_method_id) = 1",
    },
  ])
  .cascades({ delete: ["values"] })
