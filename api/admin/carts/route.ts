import { defineResource, defineRoute, STAMP_FILTERS, z } from "../../../framework/http/index.js"
import { Cart, type CartRecord } from "../../../modules/cart/index.js"
import { createCartWorkflow } from "../../../workflows/cart/create-cart.js"
import { NewCart, showCart, StoredCart } from "../../../workflows/cart/stored-cart.js"

const records = defineResource({
  model: Cart,
  filters: {
    id: "many",
    customer_id: "many",
    email: "many",
    sales_channel_id: "many",
    completed_at: "operators",
    ...STAMP_FILTERS,
  },
})

export const GET = defineRoute({
  summary: "List stored carts",
  permission: "cart:read",
  query: records.listQuery.refine((query) => query.fields === undefined, {
    path: ["fields"],
    error: "a cart is always shown whole. Remove it",
  }),
  response: z.object({ carts: z.array(StoredCart), count: z.int(), offset: z.int(), limit: z.int() }),
  async handle(context) {
    const { carts, count } = (await records.list(context)) as { carts: CartRecord[]; count: number }
    return { carts: carts.map(showCart), count, offset: context.query.offset, limit: context.query.limit }
  },
})

export const POST = defineRoute({
  summary: "Store a cart and price it",
  permission: "cart:create",
  body: NewCart,
  response: z.object({ cart: StoredCart }),
  async handle({ body, scope }) {
    const { result } = await createCartWorkflow(scope).run({ input: body })
    return { cart: result }
  },
})
