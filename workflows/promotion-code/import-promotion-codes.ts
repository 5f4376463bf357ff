import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  transform,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { ImportCodesInput } from "../../modules/promotion/index.js"
import { recordAuditStep } from "../audit/record-audit.js"
import type { AdditionalData } from "../additional-data.js"
import { announceCreated } from "./announce.js"
import { takeTurn } from "./take-turn.js"

type Input = ImportCodesInput & AdditionalData

export const SMALL_CSV_BYTES = 64 * 1024

const importPromotionCodesStep = createStep(
  "import-promotion-codes",
  async ({ additional_data, ...input }: Input, { container }) => {
    const { batch, report } = await container.resolve(Modules.PROMOTION).uniqueCodes.import(input)
    return new StepResponse({ ...batch, ...report }, batch)
  },
  (batch, { container }) => container.resolve(Modules.PROMOTION).uniqueCodes.discard(batch),
)

function isSmall(csv: unknown): boolean {
  return (typeof csv === "string" || csv instanceof Uint8Array) && csv.length <= SMALL_CSV_BYTES
}

/** Answers with the report, and with the `promotion_id` and `created_at` that only these codes have. */
export const importPromotionCodesWorkflow = createWorkflow(
  { name: "import-promotion-codes", atomic: true },
  (input: Input) => {
    takeTurn(
      input.promotion_id,
      transform(input, ({ csv }) => !isSmall(csv)),
    )
    const batch = importPromotionCodesStep(input)
    const after = { created: batch.created, skipped: batch.skipped_count }
    announceCreated(batch)
    recordAuditStep({
      resource: "promotion_code",
      action: "import",
      changes: [{ id: input.promotion_id, before: null, after }],
    })
    const hook = createHook("promotionCodesImported", { batch, additional_data: input.additional_data })
    return new WorkflowResponse(batch, { hooks: [hook] })
  },
)
