import { Modules, validate } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { Cart } from "../../modules/promotion/pricing/cart-schema.js"
import { lockCart } from "./cart-lock.js"
import { priceCart } from "./price-cart.js"
import { restoreCart } from "./steps/restore-cart.js"
import { CartChanges, showCart } from "./stored-cart.js"

export type UpdateCartInput = CartChanges & { id: string }

const updateCartStep = createStep(
  "update-cart",
  async ({ id, ...given }: UpdateCartInput, { container }) => {
    const { promo_codes, additional_data, ...changes } = validate(CartChanges, given, "input")
    const carts = container.resolve(Modules.CART)
    const before = await carts.lockOpenCart(id)
    const listed = Object.entries(changes).filter(([, value]) => value !== undefined)
    const contents = { ...before.contents, ...Object.fromEntries(listed) } as Cart
    const cart = await carts.updateCart(id, await priceCart(container, contents, promo_codes ?? before.promo_codes))
    return new StepResponse(showCart(cart), before)
  },
  restoreCart,
)

/** The top-level fields that are given replace the stored ones. */
export const updateCartWorkflow = createWorkflow({ name: "update-cart", atomic: true }, (input: UpdateCartInput) => {
  lockCart(input.id)
  const cart = updateCartStep(input)
  const cartUpdated = createHook("cartUpdated", { cart, additional_data: input.additional_data })
  return new WorkflowResponse(cart, { hooks: [cartUpdated] })
})
