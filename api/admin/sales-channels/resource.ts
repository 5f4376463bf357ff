import { defineResource, STAMP_FILTERS } from "../../../framework/http/index.js"
import { SalesChannel } from "../../../modules/sales-channel/index.js"

export const salesChannels = defineResource({
  model: SalesChannel,
  defaultLimit: 20,
  filters: {
    id: "many",
    name: "many",
    publishable_key_id: { style: "many", path: "publishable_api_keys.id" },
    description: "single",
    is_disabled: "single",
    ...STAMP_FILTERS,
  },
})
