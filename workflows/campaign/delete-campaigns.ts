import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import { auditedCampaigns, auditedPromotions, createEditStep } from "../promotion/edit-step.js"

const deleteCampaignsStep = createEditStep("delete-campaigns", (editor, ids: string[]) => editor.deleteCampaigns(ids))

export const deleteCampaignsWorkflow = createWorkflow(
  { name: "delete-campaigns", atomic: true },
  ({ ids }: { ids: string[] }) => {
    const edit = deleteCampaignsStep(ids)
    auditedCampaigns(edit, "delete")
    auditedPromotions(edit, "update")
    return new WorkflowResponse(undefined, { hooks: [createHook("campaignsDeleted", { ids })] })
  },
)
