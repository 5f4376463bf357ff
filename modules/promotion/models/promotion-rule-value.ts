import { model } from "../../../framework/index.js"
import { PromotionRule } from "./promotion-rule.js"

export const PromotionRuleValue = model.define("promotion_rule_value", {
  id: model.id({ prefix: "prorulval" }).primaryKey(),
  value: model.text(),
  promotion_rule: model.belongsTo(() => PromotionRule, { mappedBy: "values" }),
})
