import { MedusaError, Modules, type MedusaContainer } from "../../../framework/index.js"
import { createStep, StepResponse } from "../../../framework/workflows/index.js"
import type { CartRecord } from "../../../modules/cart/index.js"
import type { RedemptionDTO } from "../../../modules/promotion/index.js"
import type { Cart } from "../../../modules/promotion/pricing/cart-schema.js"
import { Evaluation } from "../../../modules/promotion/pricing/evaluation.js"
import { cancelRedemptionWorkflow } from "../../redemption/cancel-redemption.js"
import { createRedemptionWorkflow } from "../../redemption/create-redemption.js"
import { showCart, type StoredCart } from "../stored-cart.js"

export interface CompleteCartInput {
  id: string
  additional_data?: Record<string, unknown> | null
}

export interface Completion {
  cart: StoredCart
  redemption: RedemptionDTO
}

/** A changed price is a result rather than a failure, because the new price must be committed to the cart. */
export type HoldResult = Completion | { priceChange: MedusaError }

interface RedemptionIds {
  cartId: string
  redemptionId: string
}

async function hold(
  container: MedusaContainer,
  cart: CartRecord,
  { additional_data }: CompleteCartInput,
): Promise<HoldResult> {
  const carts = container.resolve(Modules.CART)
  const shown = cart.evaluation as Evaluation
  const input = {
    reference: cart.id,
    cart: cart.contents as Cart,
    promo_codes: cart.promo_codes,
    expected_discount_total: shown.discount_total,
    expected_total: shown.total,
    hold_until_settled: true,
    additional_data,
  }
  try {
    const { result: redemption } = await createRedemptionWorkflow(container).run({ input })
    const evaluation = Evaluation.parse(redemption)
    return { cart: showCart(await carts.updateCart(cart.id, { redemption_id: redemption.id, evaluation })), redemption }
  } catch (error) {
    if (!(error instanceof MedusaError) || error.code !== "price_changed") throw error
    await carts.updateCart(cart.id, { evaluation: error.details?.evaluation as Evaluation })
    return { priceChange: error }
  }
}

/** Atomic, so that a process which is killed or frozen here can leave no hold that the journal does not know of. */
export const holdBudgetsStep = createStep(
  { name: "hold-budgets", atomic: true },
  async (input: CompleteCartInput, { container }): Promise<StepResponse<HoldResult, RedemptionIds | null>> => {
    const cart = await container.resolve(Modules.CART).lockCart(input.id)
    if (cart.redemption_id !== null) {
      const redemption = await container.resolve(Modules.PROMOTION).retrieveRedemption(cart.redemption_id)
      return new StepResponse({ cart: showCart(cart), redemption }, null)
    }
    const held = await hold(container, cart, input)
    return new StepResponse(held, "redemption" in held ? { cartId: cart.id, redemptionId: held.redemption.id } : null)
  },
  async (ids, { container }) => {
    if (!ids) return
    await container.resolve(Modules.CART).reopenCart(ids.cartId)
    await cancelRedemptionWorkflow(container).run({ input: { id: ids.redemptionId } })
  },
)
