import { Modules } from "../../framework/index.js"
import { createStep, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import { hookOnChange } from "./hook-on-change.js"

const confirmRedemptionStep = createStep("confirm-redemption", (id: string, { container }) =>
  container.resolve(Modules.PROMOTION).confirmRedemption(id),
)

/** A confirmation is not undone: to give the budgets back, cancel. */
export const confirmRedemptionWorkflow = createWorkflow(
  { name: "confirm-redemption", atomic: true },
  (input: { id: string }) => {
    const { redemption, changed } = confirmRedemptionStep(input.id)
    return new WorkflowResponse(redemption, { hooks: [hookOnChange(changed, "redemptionConfirmed", { redemption })] })
  },
)
