import { Modules, validate } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { priceCart } from "./price-cart.js"
import { NewCart, showCart } from "./stored-cart.js"

const createCartStep = createStep(
  "create-cart",
  async (input: NewCart, { container }) => {
    const { promo_codes = [], additional_data, ...contents } = validate(NewCart, input, "input")
    const cart = await container.resolve(Modules.CART).createCart(await priceCart(container, contents, promo_codes))
    return new StepResponse(showCart(cart), cart.id)
  },
  (id, { container }) => container.resolve(Modules.CART).deleteCart(id),
)

export const createCartWorkflow = createWorkflow({ name: "create-cart", atomic: true }, (input: NewCart) => {
  const cart = createCartStep(input)
  const cartCreated = createHook("cartCreated", { cart, additional_data: input.additional_data })
  return new WorkflowResponse(cart, { hooks: [cartCreated] })
})
