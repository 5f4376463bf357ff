import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { CampaignInput } from "../../modules/promotion/index.js"
import type { AdditionalData } from "../additional-data.js"
import { auditedCampaigns, createEditStep } from "../promotion/edit-step.js"

const createCampaignsStep = createEditStep("create-campaigns", (editor, inputs: CampaignInput[]) =>
  editor.createCampaigns(inputs),
)

export const createCampaignsWorkflow = createWorkflow(
  { name: "create-campaigns", atomic: true },
  ({ campaignsData, additional_data }: { campaignsData: CampaignInput[] } & AdditionalData) => {
    const campaigns = auditedCampaigns(createCampaignsStep(campaignsData), "create")
    return new WorkflowResponse(campaigns, { hooks: [createHook("campaignsCreated", { campaigns, additional_data })] })
  },
)
