import { defineRoute, idParams } from "../../../../../framework/http/index.js"
import { confirmRedemptionWorkflow } from "../../../../../workflows/redemption/confirm-redemption.js"
import { redemptions } from "../../resource.js"

export const POST = defineRoute({
  summary: "Confirm a held redemption",
  permission: "redemption:update",
  params: idParams,
  query: redemptions.query,
  response: redemptions.response,
  handle: (context) =>
    redemptions.afterWrite(context, async () => {
      const { result } = await confirmRedemptionWorkflow(context.scope).run({ input: context.params })
      return result.id
    }),
})
