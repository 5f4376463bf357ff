import { defineResource, STAMP_FILTERS } from "../../../framework/http/index.js"
import { Campaign } from "../../../modules/promotion/models/campaign.js"

export const campaigns = defineResource({
  model: Campaign,
  fields: ["*", "budget.*"],
  expand: { promotions: "promotion:read", "promotions.application_method": "promotion:read" },
  filters: { id: "many", campaign_identifier: "single", "budget.currency_code": "single", ...STAMP_FILTERS },
})
