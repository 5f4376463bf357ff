import { MedusaError, Modules, type MedusaContainer } from "../../framework/index.js"
import type { CartState } from "../../modules/cart/index.js"
import type { Cart } from "../../modules/promotion/pricing/cart-schema.js"
import { codeKeyOf, trimCode } from "../../modules/promotion/pricing/code-key.js"
import { customerOf } from "../../modules/promotion/pricing/customer.js"
import type { Evaluation } from "../../modules/promotion/pricing/evaluation.js"

/** Updates add fields, so the limit on one request's body does not bound a cart. */
const MAX_CART_BYTES = 1024 * 1024

function distinctCodes(codes: readonly string[]): string[] {
  const keys = codes.map(codeKeyOf)
  return codes.filter((code, index) => keys.indexOf(codeKeyOf(code)) === index).map(trimCode)
}

/** All that is stored of a cart, priced as of now. */
export async function priceCart(
  container: MedusaContainer,
  contents: Cart,
  codes: readonly string[],
): Promise<CartState & { evaluation: Evaluation }> {
  if (Buffer.byteLength(JSON.stringify(contents)) > MAX_CART_BYTES) {
    throw new MedusaError("payload_too_large", "A stored cart may hold at most 1 MB of JSON.")
  }
  const promo_codes = distinctCodes(codes)
  const evaluation = await container.resolve(Modules.PROMOTION).evaluate({ cart: contents, promo_codes })
  const { id = null, email = null } = customerOf(contents)
  return {
    contents,
    promo_codes,
    evaluation,
    customer_id: id,
    email,
    sales_channel_id: contents.sales_channel_id ?? null,
  }
}
