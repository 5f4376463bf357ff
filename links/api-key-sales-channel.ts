import { defineLink } from "../framework/index.js"
import ApiKeyModule from "../modules/api-key/index.js"
import SalesChannelModule from "../modules/sales-channel/index.js"

export default defineLink(
  { linkable: ApiKeyModule.linkable.apiKey, isList: true, field: "publishable_api_keys" },
  { linkable: SalesChannelModule.linkable.salesChannel, isList: true },
  { database: { table: "api_key_sales_channel" } },
)
