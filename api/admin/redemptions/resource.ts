import { defineResource } from "../../../framework/http/index.js"
import { Redemption } from "../../../modules/promotion/models/redemption.js"

export const redemptions = defineResource({
  model: Redemption,
  filters: {
    id: "many",
    reference: "many",
    status: "many",
    customer_id: "many",
    promotion_id: { style: "many", path: "promotion_ids.$overlap" },
    campaign_id: { style: "many", path: "campaign_ids.$overlap" },
    created_at: "operators",
    updated_at: "operators",
  },
})
