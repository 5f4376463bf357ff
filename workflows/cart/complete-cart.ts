import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  transform,
  when,
  WorkflowResponse,
  type Hook,
} from "../../framework/workflows/index.js"
import { confirmRedemptionWorkflow } from "../redemption/confirm-redemption.js"
import { lockCart } from "./cart-lock.js"
import { holdBudgetsStep, type CompleteCartInput, type Completion, type HoldResult } from "./steps/hold-budgets.js"
import { showCart } from "./stored-cart.js"

const checkPriceStep = createStep("check-price", (held: HoldResult) => {
  if ("priceChange" in held) throw held.priceChange
})

/** By now the customer has paid, so a busy database is worth another try. */
const confirmCartStep = createStep(
  { name: "confirm-cart", atomic: true, maxRetries: 2 },
  async (held: Completion, { container }): Promise<Completion> => {
    const cart = await container.resolve(Modules.CART).markCompleted(held.cart.id)
    const { result: redemption } = await confirmRedemptionWorkflow(container).run({ input: { id: held.redemption.id } })
    await container.resolve(Modules.EVENT_BUS).emit("cart.completed", { id: cart.id, redemption_id: redemption.id })
    return { cart: showCart(cart), redemption }
  },
)

type Authorization = Completion & Pick<CompleteCartInput, "additional_data">

/** The `authorize` hook runs while the budgets are held: it is where a shop takes payment. */
export const completeCartWorkflow = createWorkflow("complete-cart", (input: CompleteCartInput) => {
  lockCart(input.id)
  const attempt = holdBudgetsStep(input)
  checkPriceStep(attempt)
  const held = transform(attempt, (checked) => checked as Completion)
  let authorize!: Hook<"authorize", Authorization>
  const confirmed = when("cart-is-open", held, ({ cart }) => cart.completed_at === null).then(() => {
    const { cart, redemption } = held
    authorize = createHook("authorize", { cart, redemption, additional_data: input.additional_data })
    return confirmCartStep(held)
  })
  const completion = transform({ held, confirmed }, (either) => either.confirmed ?? either.held)
  return new WorkflowResponse(completion, { hooks: [authorize] })
})
