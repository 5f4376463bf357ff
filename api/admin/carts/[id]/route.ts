import { defineRoute, idParams } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { CartChanges } from "../../../../workflows/cart/stored-cart.js"
import { updateCartWorkflow } from "../../../../workflows/cart/update-cart.js"
import { cartRecords, cartResponse, showFields } from "../resource.js"

export const GET = defineRoute({
  summary: "Show a stored cart at the price last shown",
  permission: "cart:read",
  params: idParams,
  query: cartRecords.query,
  response: cartResponse,
  async handle({ params, query, scope }) {
    return { cart: showFields(await scope.resolve(Modules.CART).retrieveCart(params.id), query.fields) }
  },
})

export const POST = defineRoute({
  summary: "Replace the listed fields of a cart and price it again",
  permission: "cart:update",
  params: idParams,
  body: CartChanges,
  response: cartResponse,
  async handle({ params, body, scope }) {
    const { result } = await updateCartWorkflow(scope).run({ input: { ...body, id: params.id } })
    return { cart: result }
  },
})
