import { model } from "../../../framework/index.js"
import { promotionUsed } from "../ledger/used-sql.js"
import { ApplicationMethod } from "./application-method.js"
import { Campaign } from "./campaign.js"
import { PromotionRule } from "./promotion-rule.js"

export const PROMOTION_TYPES = ["standard", "buyget"] as const
export const PROMOTION_STATUSES = ["draft", "active", "inactive"] as const
export const PROMOTION_CODE_INDEX = "promotion_code_key_unique"

export const Promotion = model
  .define("promotion", {
    id: model.id({ prefix: "promo" }).primaryKey(),
    code: model.text().searchable(),
    /** The code in the form in which it is matched. */
    code_key: model.text().hidden().unique(PROMOTION_CODE_INDEX),
    type: model.enum(PROMOTION_TYPES),
    status: model.enum(PROMOTION_STATUSES).default("draft"),
    is_automatic: model.boolean().default(false),
    is_tax_inclusive: model.boolean().default(false),
    is_exclusive: model.boolean().default(false),
    requires_unique_code: model.boolean().default(false),
    priority: model.number().default(0),
    group: model.text().nullable(),
    limit: model.number().nullable(),
    used: model.number().computed(promotionUsed),
    metadata: model.json().nullable(),
    /** Rises with every edit of the promotion, its method or its rules, so that old terms can be told from new. */
    version: model.number().default(1).hidden(),
    campaign: model.belongsTo(() => Campaign, { mappedBy: "promotions" }).nullable(),
    application_method: model.hasOne(() => ApplicationMethod, { mappedBy: "promotion" }),
    rules: model.hasMany(() => PromotionRule, { mappedBy: "promotion" }),
  })
  .indexes([{ on: ["created_at", "id"] }])
  .cascades({ delete: ["application_method", "rules"] })
