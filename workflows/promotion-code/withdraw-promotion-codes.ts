import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  StepResponse,
  transform,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { recordAuditStep } from "../audit/record-audit.js"
import type { AdditionalData } from "../additional-data.js"

interface Input extends AdditionalData {
  promotion_id: string
  codes: string[]
}

const withdrawPromotionCodesStep = createStep(
  "withdraw-promotion-codes",
  async ({ promotion_id, codes }: Input, { container }) =>
    new StepResponse(await container.resolve(Modules.PROMOTION).uniqueCodes.withdraw(promotion_id, codes)),
  (withdrawn, { container }) => container.resolve(Modules.PROMOTION).uniqueCodes.restore(withdrawn),
)

/** Answers with those of the codes that the promotion had. */
export const withdrawPromotionCodesWorkflow = createWorkflow(
  { name: "withdraw-promotion-codes", atomic: true },
  (input: Input) => {
    const codes = withdrawPromotionCodesStep(input)
    const changes = transform(codes, (withdrawn) =>
      withdrawn.map((before) => ({ id: before.promotion_id, before, after: null })),
    )
    recordAuditStep({ resource: "promotion_code", action: "delete", changes })
    const data = transform({ input, codes }, (done) =>
      done.codes.length > 0 ? [{ promotion_id: done.input.promotion_id, count: done.codes.length }] : [],
    )
    emitEventStep({ eventName: "promotion_codes.withdrawn", data })
    const hook = createHook("promotionCodesWithdrawn", { codes, additional_data: input.additional_data })
    return new WorkflowResponse(codes, { hooks: [hook] })
  },
)
