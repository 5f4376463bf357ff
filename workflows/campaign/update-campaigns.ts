import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { CampaignUpdate } from "../../modules/promotion/index.js"
import type { AdditionalData } from "../additional-data.js"
import { auditedCampaigns, createEditStep } from "../promotion/edit-step.js"

const updateCampaignsStep = createEditStep("update-campaigns", (editor, updates: CampaignUpdate[]) =>
  editor.updateCampaigns(updates),
)

export const updateCampaignsWorkflow = createWorkflow(
  { name: "update-campaigns", atomic: true },
  ({ campaignsData, additional_data }: { campaignsData: CampaignUpdate[] } & AdditionalData) => {
    const campaigns = auditedCampaigns(updateCampaignsStep(campaignsData), "update")
    return new WorkflowResponse(campaigns, { hooks: [createHook("campaignsUpdated", { campaigns, additional_data })] })
  },
)
