import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  transform,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { CODES_PER_STATEMENT } from "../../modules/promotion/codes/code-batch.js"
import type { GenerateCodesInput } from "../../modules/promotion/index.js"
import { recordAuditStep } from "../audit/record-audit.js"
import type { AdditionalData } from "../additional-data.js"
import { announceCreated } from "./announce.js"
import { takeTurn } from "./take-turn.js"

type Input = GenerateCodesInput & AdditionalData

const generatePromotionCodesStep = createStep(
  "generate-promotion-codes",
  async ({ additional_data, ...input }: Input, { container }) => {
    const { batch, created } = await container.resolve(Modules.PROMOTION).uniqueCodes.generate(input)
    return new StepResponse({ ...batch, created }, batch)
  },
  (batch, { container }) => container.resolve(Modules.PROMOTION).uniqueCodes.discard(batch),
)

/** Answers with `created`, and with the `promotion_id` and `created_at` that only these codes have. */
export const generatePromotionCodesWorkflow = createWorkflow(
  { name: "generate-promotion-codes", atomic: true },
  (input: Input) => {
    takeTurn(
      input.promotion_id,
      transform(input, ({ count }) => count > CODES_PER_STATEMENT),
    )
    const batch = generatePromotionCodesStep(input)
    const { prefix, length, limit, expires_at, additional_data } = input
    const after = { created: batch.created, prefix, length, limit, expires_at }
    announceCreated(batch)
    recordAuditStep({
      resource: "promotion_code",
      action: "generate",
      changes: [{ id: input.promotion_id, before: null, after }],
    })
    return new WorkflowResponse(batch, { hooks: [createHook("promotionCodesGenerated", { batch, additional_data })] })
  },
)
