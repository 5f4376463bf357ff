import type { Actor } from "../../framework/http/index.js"
import { MedusaError } from "../../framework/index.js"

/** The channel that a storefront's cart is in: one of its key's, and by default the key's only one. */
export function salesChannelFor({ salesChannelIds = [] }: Actor, given: string | null | undefined): string | undefined {
  if (given === undefined || given === null) return salesChannelIds.length === 1 ? salesChannelIds[0] : undefined
  if (salesChannelIds.includes(given)) return given
  throw new MedusaError("forbidden", "cart.sales_channel_id: not one of this publishable key's sales channels.")
}
