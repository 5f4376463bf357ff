import type { InferTypeOf } from "../../../framework/models/infer.js"
import type { Redemption } from "../models/redemption.js"

export type RedemptionDTO = InferTypeOf<typeof Redemption>

/** The answer to a request that may be repeated. */
export interface RedemptionResult {
  redemption: RedemptionDTO
  /** False when an earlier request had already done the work. */
  changed: boolean
}

/** SQL for the redemptions whose budgets are taken. */
export const IS_STANDING = "status in ('held', 'confirmed')"
