import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { PromotionInput } from "../../modules/promotion/index.js"
import type { AdditionalData } from "../additional-data.js"
import { auditedCampaigns, auditedPromotions, createEditStep } from "./edit-step.js"

const createPromotionsStep = createEditStep("create-promotions", (editor, inputs: PromotionInput[]) =>
  editor.createPromotions(inputs),
)

export const createPromotionsWorkflow = createWorkflow(
  { name: "create-promotions", atomic: true },
  ({ promotionsData, additional_data }: { promotionsData: PromotionInput[] } & AdditionalData) => {
    const edit = createPromotionsStep(promotionsData)
    auditedCampaigns(edit, "create")
    const promotions = auditedPromotions(edit, "create")
    return new WorkflowResponse(promotions, {
      hooks: [createHook("promotionsCreated", { promotions, additional_data })],
    })
  },
)
