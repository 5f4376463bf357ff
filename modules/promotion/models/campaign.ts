import { model } from "../../../framework/index.js"
import { CampaignBudget } from "./campaign-budget.js"
import { Promotion } from "./promotion.js"

export const Campaign = model
  .define(
    { name: "campaign", tableName: "promotion_campaign" },
    {
      id: model.id({ prefix: "procamp" }).primaryKey(),
      name: model.text().searchable(),
      description: model.text().searchable().nullable(),
      campaign_identifier: model.text().unique(),
      starts_at: model.dateTime().nullable(),
      ends_at: model.dateTime().nullable(),
      /** Rises with every edit of the campaign or its budget. */
      version: model.number().default(1).hidden(),
      budget: model.hasOne(() => CampaignBudget, { mappedBy: "campaign" }),
      promotions: model.hasMany(() => Promotion, { mappedBy: "campaign" }),
    },
  )
  .indexes([{ on: ["created_at", "id"] }])
  .cascades({ delete: ["budget"] })
