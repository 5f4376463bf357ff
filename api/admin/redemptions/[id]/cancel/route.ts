import { defineRoute, idParams } from "../../../../../framework/http/index.js"
import { cancelRedemptionWorkflow } from "../../../../../workflows/redemption/cancel-redemption.js"
import { redemptions } from "../../resource.js"

export const POST = defineRoute({
  summary: "Cancel a redemption and give its budgets back",
  permission: "redemption:update",
  params: idParams,
  query: redemptions.query,
  response: redemptions.response,
  handle: (context) =>
    redemptions.afterWrite(context, async () => {
      const { result } = await cancelRedemptionWorkflow(context.scope).run({ input: context.params })
      return result.id
    }),
})
