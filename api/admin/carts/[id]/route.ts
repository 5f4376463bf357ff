import { defineRoute, idParams } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { CartChanges, showCart } from "../../../../workflows/cart/stored-cart.js"
import { updateCartWorkflow } from "../../../../workflows/cart/update-cart.js"
import { cartRecords, cartResponse, showFields } from "../resource.js"

export const GET = defineRoute({
  summary: "Show a stored cart at the price last shown",
  permission: "cart:read",
  params: idParams,
  query: cartRecords.query,
  response: cartResponse,
  async handle({ params, query, scope }) {
    const record = await scope.resolve(Modules.CART).retrieveCart(params.id)
    return { cart: showFields(showCart(record), query.fields) }
  },
})

export const POST = defineRoute({
  summary: "Replace the listed fields of a cart and price it again",
  permission: "cart:update",
  params: idParams,
  query: cartRecords.query,
  body: CartChanges,
  response: cartResponse,
  async handle({ params, query, body, scope }) {
    const { result } = await updateCartWorkflow(scope).run({ input: { ...body, id: params.id } })
    return { cart: showFields(result, query.fields) }
  },
})
