import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { PromotionUpdate } from "../../modules/promotion/index.js"
import type { AdditionalData } from "../additional-data.js"
import { auditedPromotions, createEditStep } from "./edit-step.js"

const updatePromotionsStep = createEditStep("update-promotions", (editor, updates: PromotionUpdate[]) =>
  editor.updatePromotions(updates),
)

export const updatePromotionsWorkflow = createWorkflow(
  { name: "update-promotions", atomic: true },
  ({ promotionsData, additional_data }: { promotionsData: PromotionUpdate[] } & AdditionalData) => {
    const promotions = auditedPromotions(updatePromotionsStep(promotionsData), "update")
    return new WorkflowResponse(promotions, {
      hooks: [createHook("promotionsUpdated", { promotions, additional_data })],
    })
  },
)
