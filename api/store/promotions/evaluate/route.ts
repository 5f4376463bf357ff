import { defineRoute, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { CartWithCodes } from "../../../../modules/promotion/checkout/requests.js"
import { Evaluation } from "../../../../modules/promotion/pricing/evaluation.js"
import { maskEvaluation } from "../../../../modules/promotion/pricing/store-view.js"
import { limitingGuesses } from "../../code-guessing.js"
import { salesChannelFor } from "../../sales-channel.js"

export const POST = defineRoute({
  summary: "Price a cart for a storefront, as for a first-time customer",
  permission: "authenticated",
  body: CartWithCodes,
  response: z.object({ evaluation: Evaluation }),
  async handle(context) {
    const { body, actor, scope } = context
    const cart = { ...body.cart, sales_channel_id: salesChannelFor(actor, body.cart.sales_channel_id) }
    const input = { cart, promo_codes: body.promo_codes, as_new_customer: true }
    const price = async (): Promise<Evaluation> =>
      maskEvaluation(await scope.resolve(Modules.PROMOTION).evaluate(input))
    return { evaluation: await limitingGuesses(context, body.promo_codes, price) }
  },
})
