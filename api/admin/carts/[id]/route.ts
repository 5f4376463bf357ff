import { defineRoute, idParams, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { CartChanges, showCart, StoredCart } from "../../../../workflows/cart/stored-cart.js"
import { updateCartWorkflow } from "../../../../workflows/cart/update-cart.js"

export const GET = defineRoute({
  summary: "Show a stored cart at the price last shown",
  permission: "cart:read",
  params: idParams,
  response: z.object({ cart: StoredCart }),
  handle: async ({ params, scope }) => ({ cart: showCart(await scope.resolve(Modules.CART).retrieveCart(params.id)) }),
})

export const POST = defineRoute({
  summary: "Replace the listed fields of a cart and price it again",
  permission: "cart:update",
  params: idParams,
  body: CartChanges,
  response: z.object({ cart: StoredCart }),
  async handle({ params, body, scope }) {
    const { result } = await updateCartWorkflow(scope).run({ input: { ...body, id: params.id } })
    return { cart: result }
  },
})
