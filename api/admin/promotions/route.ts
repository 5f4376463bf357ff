import { additionalData, defineRoute, requirePermission } from "../../../framework/http/index.js"
import { PromotionInput } from "../../../modules/promotion/editing/inputs.js"
import { createPromotionsWorkflow } from "../../../workflows/promotion/create-promotions.js"
import { promotions } from "./resource.js"

export const GET = defineRoute({
  summary: "List promotions",
  permission: "promotion:read",
  query: promotions.listQuery,
  response: promotions.listResponse,
  handle: (context) => promotions.list(context),
})

export const POST = defineRoute({
  summary: "Create a promotion",
  description: "An inline `campaign` also needs the permission campaign:create.",
  permission: "promotion:create",
  query: promotions.query,
  body: PromotionInput.extend(additionalData),
  response: promotions.response,
  handle: (context) =>
    promotions.afterWrite(context, async () => {
      const { additional_data, ...promotion } = context.body
      if (promotion.campaign) requirePermission(context.actor, "campaign:create")
      const input = { promotionsData: [promotion], additional_data }
      return (await createPromotionsWorkflow(context.scope).run({ input })).result
    }),
})
