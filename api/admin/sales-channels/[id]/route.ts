import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { SalesChannelChanges } from "../../../../modules/sales-channel/index.js"
import { deleteSalesChannelsWorkflow } from "../../../../workflows/sales-channel/delete-sales-channels.js"
import { updateSalesChannelsWorkflow } from "../../../../workflows/sales-channel/update-sales-channels.js"
import { salesChannels } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a sales channel",
  permission: "sales_channel:read",
  params: idParams,
  query: salesChannels.query,
  response: salesChannels.response,
  handle: (context) => salesChannels.retrieve(context, context.params.id),
})

export const POST = defineRoute({
  summary: "Update a sales channel",
  permission: "sales_channel:update",
  params: idParams,
  query: salesChannels.query,
  body: SalesChannelChanges.extend(additionalData),
  response: salesChannels.response,
  handle: (context) =>
    salesChannels.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { updates: [{ ...changes, id: context.params.id }], additional_data }
      return (await updateSalesChannelsWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete a sales channel",
  description: "It is also unlinked from API keys.",
  permission: "sales_channel:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deleteSalesChannelsWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "sales-channel", deleted: true }
  },
})
