import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import { auditedPromotions, createEditStep } from "./edit-step.js"

const deletePromotionsStep = createEditStep("delete-promotions", (editor, ids: string[]) =>
  editor.deletePromotions(ids),
)

export const deletePromotionsWorkflow = createWorkflow(
  { name: "delete-promotions", atomic: true },
  ({ ids }: { ids: string[] }) => {
    auditedPromotions(deletePromotionsStep(ids), "delete")
    return new WorkflowResponse(undefined, { hooks: [createHook("promotionsDeleted", { ids })] })
  },
)
