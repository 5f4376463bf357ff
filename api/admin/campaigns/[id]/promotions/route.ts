import { addAndRemove, defineRoute, idParams } from "../../../../../framework/http/index.js"
import { addOrRemoveCampaignPromotionsWorkflow } from "../../../../../workflows/campaign/add-or-remove-campaign-promotions.js"
import { campaigns } from "../../resource.js"

export const POST = defineRoute({
  summary: "Add promotions to a campaign, or remove them",
  description: "`add` passes over unknown promotions and those that are in a campaign already.",
  permission: "campaign:update",
  params: idParams,
  query: campaigns.query,
  body: addAndRemove,
  response: campaigns.response,
  handle: (context) =>
    campaigns.afterWrite(context, async () => {
      const { params, body, scope } = context
      await addOrRemoveCampaignPromotionsWorkflow(scope).run({ input: { ...params, ...body } })
      return params.id
    }),
})
