import { defineRoute, z } from "../../../framework/http/index.js"
import type { CartRecord } from "../../../modules/cart/index.js"
import { createCartWorkflow } from "../../../workflows/cart/create-cart.js"
import { NewCart, showCart, StoredCart } from "../../../workflows/cart/stored-cart.js"
import { cartRecords, cartResponse, showFields } from "./resource.js"

export const GET = defineRoute({
  summary: "List stored carts",
  permission: "cart:read",
  query: cartRecords.listQuery,
  response: z.object({ carts: z.array(StoredCart), count: z.int(), offset: z.int(), limit: z.int() }),
  async handle({ query: { fields, ...query }, scope, actor }) {
    const { carts, count } = (await cartRecords.list({ query, scope, actor })) as { carts: CartRecord[]; count: number }
    return {
      carts: carts.map((cart) => showFields(showCart(cart), fields)),
      count,
      offset: query.offset,
      limit: query.limit,
    }
  },
})

export const POST = defineRoute({
  summary: "Store a cart and price it",
  permission: "cart:create",
  query: cartRecords.query,
  body: NewCart,
  response: cartResponse,
  async handle({ query, body, scope }) {
    const { result } = await createCartWorkflow(scope).run({ input: body })
    return { cart: showFields(result, query.fields) }
  },
})
