import { defineResource, STAMP_FILTERS } from "../../../framework/http/index.js"
import { Promotion } from "../../../modules/promotion/models/promotion.js"

const RULE_FIELDS = ["attribute", "operator", "values.value"]
const WHOLE_RULE_FIELDS = [...RULE_FIELDS, "description", "created_at", "updated_at", "deleted_at"]

export const promotions = defineResource({
  model: Promotion,
  fields: [
    "*",
    "campaign.*",
    "campaign.budget.*",
    "application_method.*",
    ...WHOLE_RULE_FIELDS.map((field) => `application_method.target_rules.${field}`),
    ...WHOLE_RULE_FIELDS.map((field) => `application_method.buy_rules.${field}`),
    ...RULE_FIELDS.map((field) => `rules.${field}`),
  ],
  filters: {
    id: "operators",
    code: "operators",
    campaign_id: "many",
    "application_method.currency_code": "many",
    status: "many",
    type: "many",
    is_automatic: "single",
    ...STAMP_FILTERS,
  },
})
