import { Modules } from "../../../framework/index.js"
import type { StepContext } from "../../../framework/workflows/index.js"
import type { CartRecord } from "../../../modules/cart/index.js"

export async function restoreCart(before: CartRecord, { container }: StepContext): Promise<void> {
  const { id, contents, promo_codes, evaluation, customer_id, email, sales_channel_id } = before
  const carts = container.resolve(Modules.CART)
  await carts.lockOpenCart(id)
  await carts.updateCart(id, { contents, promo_codes, evaluation, customer_id, email, sales_channel_id })
}
