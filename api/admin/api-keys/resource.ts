import { defineResource, STAMP_FILTERS } from "../../../framework/http/index.js"
import { ApiKey } from "../../../modules/api-key/index.js"
import { Role } from "../../../modules/rbac/index.js"
import { SalesChannel } from "../../../modules/sales-channel/index.js"

export const apiKeys = defineResource({
  model: ApiKey,
  fields: ["*", "roles.name", "sales_channels.name"],
  links: { roles: [Role], sales_channels: [SalesChannel] },
  defaultLimit: 20,
  filters: {
    id: "many",
    title: "many",
    token: "many",
    type: "single",
    revoked_at: "operators",
    expires_at: "operators",
    last_used_at: "operators",
    ...STAMP_FILTERS,
  },
})

/** Documents the one answer that has a secret key's token. */
export const createdApiKey = defineResource({
  model: ApiKey,
  singular: "created_api_key",
  fields: ["*", "roles.name"],
  links: { roles: [Role] },
}).schema
