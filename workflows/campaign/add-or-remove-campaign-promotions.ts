import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { Membership } from "../../modules/promotion/editing/campaigns.js"
import { auditedPromotions, createEditStep } from "../promotion/edit-step.js"

const changeMembershipStep = createEditStep("change-campaign-promotions", (editor, membership: Membership) =>
  editor.changeMembership(membership),
)

export const addOrRemoveCampaignPromotionsWorkflow = createWorkflow(
  { name: "add-or-remove-campaign-promotions", atomic: true },
  (input: Membership) => {
    const promotions = auditedPromotions(changeMembershipStep(input), "update")
    return new WorkflowResponse(undefined, {
      hooks: [createHook("campaignPromotionsChanged", { id: input.id, promotions })],
    })
  },
)
