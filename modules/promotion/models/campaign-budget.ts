import { model } from "../../../framework/index.js"
import { budgetUsed } from "../ledger/used-sql.js"
import { Campaign } from "./campaign.js"
import { Reset } from "./value-schemas.js"

export const BUDGET_TYPES = ["usage", "spend", "use_by_attribute", "spend_by_attribute"] as const

/** Only the limit can be edited: the other fields say what the counters mean. */
export const CampaignBudget = model
  .define(
    { name: "campaign_budget", tableName: "promotion_campaign_budget" },
    {
      id: model.id({ prefix: "probudg" }).primaryKey(),
      type: model.enum(BUDGET_TYPES),
      limit: model.bigNumber().nullable(),
      used: model.bigNumber().nullable().computed(budgetUsed),
      /** In the case in which it was given. */
      currency_code: model.text().nullable(),
      attribute: model.text().nullable(),
      reset: model.json(Reset).nullable(),
      campaign: model.belongsTo(() => Campaign, { mappedBy: "budget" }),
    },
  )
  .checks([{ name: "promotion_campaign_budget_limit_check", expression: '"limit" >= 0' }])
