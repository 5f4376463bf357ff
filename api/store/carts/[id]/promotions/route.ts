import { defineRoute, idParams, z } from "../../../../../framework/http/index.js"
import { Modules } from "../../../../../framework/index.js"
import { PromoCodes } from "../../../../../modules/promotion/pricing/cart-schema.js"
import { maskRejection } from "../../../../../modules/promotion/pricing/store-view.js"
import { CodesRefused } from "../../../../../workflows/cart/codes-refused.js"
import { updateCartPromotionsWorkflow } from "../../../../../workflows/cart/update-cart-promotions.js"
import { limitingGuesses } from "../../../code-guessing.js"
import { answerWith, retrieveInChannels, storeCartResponse } from "../../store-cart.js"

const body = z.strictObject({ promo_codes: PromoCodes })

function rethrowMasked(error: unknown): never {
  throw error instanceof CodesRefused ? new CodesRefused(error.rejected.map(maskRejection)) : error
}

export const POST = defineRoute({
  summary: "Add codes to a cart, or none if one of them does not apply",
  permission: "authenticated",
  params: idParams,
  body,
  response: storeCartResponse,
  async handle({ params, body: { promo_codes }, actor, scope, req }) {
    const cart = await retrieveInChannels(scope, actor, params.id)
    // Counted before the change, or a right guess that was answered 429 would still show on the cart.
    await limitingGuesses({ req, scope }, promo_codes, () =>
      scope.resolve(Modules.PROMOTION).evaluate({ cart, promo_codes }),
    )
    const input = { cart_id: cart.id, promo_codes }
    const { result } = await updateCartPromotionsWorkflow(scope).run({ input }).catch(rethrowMasked)
    return answerWith(result)
  },
})

export const DELETE = defineRoute({
  summary: "Remove codes from a cart",
  permission: "authenticated",
  params: idParams,
  body,
  response: storeCartResponse,
  async handle({ params, body: { promo_codes }, actor, scope }) {
    const { id } = await retrieveInChannels(scope, actor, params.id)
    const { result } = await updateCartPromotionsWorkflow(scope).run({
      input: { cart_id: id, promo_codes, action: "remove" },
    })
    return answerWith(result)
  },
})
