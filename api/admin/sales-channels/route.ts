import { additionalData, defineRoute } from "../../../framework/http/index.js"
import { NewSalesChannel } from "../../../modules/sales-channel/index.js"
import { createSalesChannelsWorkflow } from "../../../workflows/sales-channel/create-sales-channels.js"
import { salesChannels } from "./resource.js"

export const GET = defineRoute({
  summary: "List sales channels",
  permission: "sales_channel:read",
  query: salesChannels.listQuery,
  response: salesChannels.listResponse,
  handle: (context) => salesChannels.list(context),
})

export const POST = defineRoute({
  summary: "Create a sales channel",
  permission: "sales_channel:create",
  query: salesChannels.query,
  body: NewSalesChannel.extend(additionalData),
  response: salesChannels.response,
  handle: (context) =>
    salesChannels.afterWrite(context, async () => {
      const { additional_data, ...channel } = context.body
      const input = { salesChannelsData: [channel], additional_data }
      return (await createSalesChannelsWorkflow(context.scope).run({ input })).result
    }),
})
