import { defineRoute, idParams, jsonObject, z } from "../../../../../framework/http/index.js"
import { completeCartWorkflow } from "../../../../../workflows/cart/complete-cart.js"
import { StoredCart } from "../../../../../workflows/cart/stored-cart.js"
import { redemptions } from "../../../redemptions/resource.js"

export const POST = defineRoute({
  summary: "Complete a cart: hold its budgets, authorize payment and confirm",
  permission: "cart:update",
  params: idParams,
  body: z.strictObject({ additional_data: jsonObject.nullish().describe("Passed to the authorize hook") }),
  response: z.object({ cart: StoredCart, redemption: redemptions.schema }),
  async handle({ params, body, scope }) {
    const { result } = await completeCartWorkflow(scope).run({ input: { ...body, id: params.id } })
    return result
  },
})
