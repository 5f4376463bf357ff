import { Modules } from "../../framework/index.js"
import {
  createStep,
  createWorkflow,
  StepResponse,
  transform,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { RedeemInput } from "../../modules/promotion/index.js"
import { hookOnChange } from "./hook-on-change.js"

const createRedemptionStep = createStep(
  { name: "create-redemption", allOrNothing: true },
  async (input: RedeemInput, { container }) => {
    const result = await container.resolve(Modules.PROMOTION).redeem(input)
    return new StepResponse(result, result.changed ? result.redemption.id : null)
  },
  // A repeated request found an earlier one's redemption, which is not its own to undo.
  async (id, { container }) => {
    if (id !== null) await container.resolve(Modules.PROMOTION).cancelRedemption(id)
  },
)

export type CreateRedemptionInput = RedeemInput & { additional_data?: Record<string, unknown> | null }

/** `redemptionCreated` runs once for each redemption, while its counters are locked: keep its handlers quick. */
export const createRedemptionWorkflow = createWorkflow(
  { name: "create-redemption", atomic: true },
  (input: CreateRedemptionInput) => {
    const { redemption, changed } = createRedemptionStep(transform(input, ({ additional_data, ...request }) => request))
    const { cart, additional_data } = input
    const hook = hookOnChange(changed, "redemptionCreated", { redemption, cart, additional_data })
    return new WorkflowResponse(redemption, { hooks: [hook] })
  },
)
