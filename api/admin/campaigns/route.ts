import { additionalData, defineRoute } from "../../../framework/http/index.js"
import { CampaignInput } from "../../../modules/promotion/editing/inputs.js"
import { createCampaignsWorkflow } from "../../../workflows/campaign/create-campaigns.js"
import { campaigns } from "./resource.js"

export const GET = defineRoute({
  summary: "List campaigns",
  permission: "campaign:read",
  query: campaigns.listQuery,
  response: campaigns.listResponse,
  handle: (context) => campaigns.list(context),
})

export const POST = defineRoute({
  summary: "Create a campaign",
  permission: "campaign:create",
  query: campaigns.query,
  body: CampaignInput.extend(additionalData),
  response: campaigns.response,
  handle: (context) =>
    campaigns.afterWrite(context, async () => {
      const { additional_data, ...campaign } = context.body
      const input = { campaignsData: [campaign], additional_data }
      return (await createCampaignsWorkflow(context.scope).run({ input })).result
    }),
})
