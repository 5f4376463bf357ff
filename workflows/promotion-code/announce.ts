import { emitEventStep, transform, type WorkflowData } from "../../framework/workflows/index.js"
import type { BatchId } from "../../modules/promotion/codes/code-batch.js"

/** One event for the whole batch, if it made any code. The event is stored, so it holds no code. */
export function announceCreated(batch: WorkflowData<BatchId & { created: number }>): void {
  const data = transform(batch, ({ promotion_id, created_at, created }) =>
    created > 0 ? [{ promotion_id, created_at, count: created }] : [],
  )
  emitEventStep({ eventName: "promotion_codes.created", data })
}
