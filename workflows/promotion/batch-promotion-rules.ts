import { createHook, createWorkflow, WorkflowResponse } from "../../framework/workflows/index.js"
import type { RuleBatch } from "../../modules/promotion/editing/inputs.js"
import type { RuleType } from "../../modules/promotion/editing/rules.js"
import { auditedPromotions, createEditStep } from "./edit-step.js"

type BatchInput = RuleBatch & { id: string; rule_type: RuleType }

const batchPromotionRulesStep = createEditStep(
  "batch-promotion-rules",
  (editor, { id, rule_type, ...batch }: BatchInput) => editor.batchRules(id, rule_type, batch),
)

export const batchPromotionRulesWorkflow = createWorkflow(
  { name: "batch-promotion-rules", atomic: true },
  (input: BatchInput) => {
    const edit = batchPromotionRulesStep(input)
    const promotions = auditedPromotions(edit, "update")
    const { created, updated, deleted } = edit
    return new WorkflowResponse(
      { created, updated, deleted },
      { hooks: [createHook("promotionRulesChanged", { promotions })] },
    )
  },
)
