import type { InferTypeOf } from "../../../framework/models/infer.js"
import type { Redemption } from "../models/redemption.js"
import type { Evaluation } from "../pricing/evaluation.js"

export type RedemptionDTO = InferTypeOf<typeof Redemption>

/** One made from a cart, which has all that a registration may lack. */
export type CartRedemption = RedemptionDTO & Evaluation & { reference: string }

/** The answer to a request that may be repeated. */
export interface RedemptionResult<Made = RedemptionDTO> {
  redemption: Made
  /** False when an earlier request had already done the work. */
  changed: boolean
}

/** SQL for the redemptions whose budgets are taken. */
export const IS_STANDING = "status in ('held', 'confirmed')"
