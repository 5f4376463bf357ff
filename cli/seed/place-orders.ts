import { Modules, type MedusaContainer } from "../../framework/index.js"
import type { TestClock } from "../../framework/testing/clock.js"
import { cancelRedemptionWorkflow } from "../../workflows/redemption/cancel-redemption.js"
import { createRedemptionWorkflow } from "../../workflows/redemption/create-redemption.js"
import { progressLine } from "../terminal.js"
import type { SampleOrder } from "./orders.js"

const HOLD_SECONDS = 3 * 86_400
const FIRST_ORDER_NUMBER = 1001

/** Checks out as a shop does: prices the cart, then redeems the discount shown. Returns how many orders had one. */
export async function placeOrders(
  container: MedusaContainer,
  clock: TestClock,
  orders: SampleOrder[],
): Promise<number> {
  using progress = progressLine()
  let redemptions = 0
  for (const [index, { at, outcome, ...request }] of orders.entries()) {
    progress.show(`Order ${index + 1} of ${orders.length}`)
    clock.set(at)
    const { discount_total, applied } = await container.resolve(Modules.PROMOTION).evaluate({ ...request, at })
    if (discount_total === 0) continue

    const input = {
      cart: request.cart,
      promo_codes: applied.map(({ code }) => code),
      reference: `sample-${FIRST_ORDER_NUMBER + index}`,
      expected_discount_total: discount_total,
      hold_seconds: outcome === "held" ? HOLD_SECONDS : undefined,
    }
    const { result } = await createRedemptionWorkflow(container).run({ input })
    if (outcome === "canceled") await cancelRedemptionWorkflow(container).run({ input: { id: result.id } })
    redemptions++
  }
  return redemptions
}
