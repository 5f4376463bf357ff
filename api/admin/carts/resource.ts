import { defineResource, STAMP_FILTERS, z } from "../../../framework/http/index.js"
import { Cart } from "../../../modules/cart/index.js"
import { StoredCart } from "../../../workflows/cart/stored-cart.js"

export const cartRecords = defineResource({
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

export const cartResponse = z.object({ cart: StoredCart })

/** A cart's fields are the shop's own rather than columns, so `fields` chooses among the top-level ones afterwards. */
export function showFields(cart: StoredCart, fields = ""): StoredCart {
  const entries = fields.split(",").filter((entry) => entry.trim() !== "")
  const named = new Set(entries.map((entry) => entry.replace(/^[+* ]/, "").split(".")[0]))
  const isAll = named.has("") || entries.every((entry) => /^[-+* ]/.test(entry))
  const isShown = (name: string): boolean =>
    name === "id" || ((isAll || named.has(name)) && !entries.includes(`-${name}`))
  return Object.fromEntries(Object.entries(cart).filter(([name]) => isShown(name))) as StoredCart
}
