import { z } from "zod"
import { Modules, schemas, validate } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { PromoCodes, type Cart } from "../../modules/promotion/pricing/cart-schema.js"
import { codeKeyOf } from "../../modules/promotion/pricing/code-key.js"
import { lockCart } from "./cart-lock.js"
import { CodesRefused } from "./codes-refused.js"
import { priceCart } from "./price-cart.js"
import { restoreCart } from "./steps/restore-cart.js"
import { showCart } from "./stored-cart.js"

const Input = z.strictObject({
  cart_id: z.string(),
  promo_codes: PromoCodes,
  action: z.enum(["add", "remove"]).default("add"),
  additional_data: schemas.jsonObject.nullish(),
})

export interface UpdateCartPromotionsInput {
  cart_id: string
  promo_codes: string[]
  action?: "add" | "remove"
  additional_data?: Record<string, unknown> | null
}

const updateCartPromotionsStep = createStep(
  "update-cart-promotions",
  async (input: UpdateCartPromotionsInput, { container }) => {
    const { cart_id, promo_codes, action } = validate(Input, input, "input")
    const keys = new Set(promo_codes.map(codeKeyOf))
    const isGiven = (code: string): boolean => keys.has(codeKeyOf(code))
    const carts = container.resolve(Modules.CART)
    const before = await carts.lockOpenCart(cart_id)
    const codes =
      action === "add" ? [...before.promo_codes, ...promo_codes] : before.promo_codes.filter((code) => !isGiven(code))
    const priced = await priceCart(container, before.contents as Cart, codes)
    const refused = action === "add" ? priced.evaluation.rejected.filter(({ code }) => isGiven(code)) : []
    if (refused.length > 0) throw new CodesRefused(refused)
    return new StepResponse(showCart(await carts.updateCart(cart_id, priced)), before)
  },
  restoreCart,
)

/** Adds or removes codes. If one of the codes to add does not apply, none is added. */
export const updateCartPromotionsWorkflow = createWorkflow(
  { name: "update-cart-promotions", atomic: true },
  (input: UpdateCartPromotionsInput) => {
    lockCart(input.cart_id)
    const cart = updateCartPromotionsStep(input)
    const cartPromotionsUpdated = createHook("cartPromotionsUpdated", { cart, additional_data: input.additional_data })
    return new WorkflowResponse(cart, { hooks: [cartPromotionsUpdated] })
  },
)
