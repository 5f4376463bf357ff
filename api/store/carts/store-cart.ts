import { dateTime, z, type Actor } from "../../../framework/http/index.js"
import { Modules, notFound, type MedusaContainer } from "../../../framework/index.js"
import { Evaluation } from "../../../modules/promotion/pricing/evaluation.js"
import { maskEvaluation } from "../../../modules/promotion/pricing/store-view.js"
import { showCart, type StoredCart } from "../../../workflows/cart/stored-cart.js"

const StoreCart = Evaluation.extend({
  id: z.string(),
  promo_codes: z.array(z.string()),
  completed_at: dateTime.nullable(),
  items: z.array(z.object({ id: z.string(), quantity: z.int(), unit_price: z.number() })),
  shipping_methods: z.array(z.object({ id: z.string(), amount: z.number() })),
}).meta({ id: "StoreCart" })

export const storeCartResponse = z.object({ cart: StoreCart })

/** Names each field that a shopper may see, since a cart holds whatever the shop put in it. */
export function answerWith(cart: StoredCart): z.output<typeof storeCartResponse> {
  return {
    cart: maskEvaluation({
      ...Evaluation.parse(cart),
      id: cart.id,
      promo_codes: cart.promo_codes,
      completed_at: cart.completed_at,
      items: cart.items.map(({ id, quantity, unit_price }) => ({ id, quantity, unit_price })),
      shipping_methods: (cart.shipping_methods ?? []).map(({ id, amount }) => ({ id, amount })),
    }),
  }
}

/** A cart in another channel looks like one that does not exist. */
export async function retrieveInChannels(scope: MedusaContainer, actor: Actor, id: string): Promise<StoredCart> {
  const cart = await scope.resolve(Modules.CART).retrieveCart(id)
  const channel = cart.sales_channel_id
  if (channel !== null && !actor.salesChannelIds?.includes(channel)) throw notFound("cart", id)
  return showCart(cart)
}
