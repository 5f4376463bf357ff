import { Modules } from "../../framework/index.js"
import { createStep, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import { hookOnChange } from "./hook-on-change.js"

const cancelRedemptionStep = createStep("cancel-redemption", (id: string, { container }) =>
  container.resolve(Modules.PROMOTION).cancelRedemption(id),
)

/** A cancellation cannot be undone, since others may have taken the budget: make it a workflow's last step. */
export const cancelRedemptionWorkflow = createWorkflow(
  { name: "cancel-redemption", atomic: true },
  (input: { id: string }) => {
    const { redemption, changed } = cancelRedemptionStep(input.id)
    return new WorkflowResponse(redemption, { hooks: [hookOnChange(changed, "redemptionCanceled", { redemption })] })
  },
)
