import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { CampaignChanges } from "../../../../modules/promotion/editing/inputs.js"
import { deleteCampaignsWorkflow } from "../../../../workflows/campaign/delete-campaigns.js"
import { updateCampaignsWorkflow } from "../../../../workflows/campaign/update-campaigns.js"
import { campaigns } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a campaign",
  permission: "campaign:read",
  params: idParams,
  query: campaigns.query,
  response: campaigns.response,
  handle: (context) => campaigns.retrieve(context, context.params.id),
})

export const POST = defineRoute({
  summary: "Update a campaign, or its budget's limit",
  permission: "campaign:update",
  params: idParams,
  query: campaigns.query,
  body: CampaignChanges.extend(additionalData),
  response: campaigns.response,
  handle: (context) =>
    campaigns.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { campaignsData: [{ ...changes, id: context.params.id }], additional_data }
      return (await updateCampaignsWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete a campaign",
  description: "Its promotions remain, and the active ones become inactive.",
  permission: "campaign:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deleteCampaignsWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "campaign", deleted: true }
  },
})
