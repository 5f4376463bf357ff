import type { Evaluation, Rejection } from "./evaluation.js"
import { rejectionOf } from "./refusal.js"

/** What anyone with a publishable key may see: unreleased codes look unknown, and details show only a shortfall. */
export function maskRejection({ code, reason, details }: Rejection): Rejection {
  if (reason === "inactive" || reason === "not_started") return rejectionOf(code, { reason: "not_found" })
  if (details?.short_by === undefined) return rejectionOf(code, { reason })
  return rejectionOf(code, { reason, details: { attribute: details.attribute, short_by: details.short_by } })
}

export function maskEvaluation<Shown extends Pick<Evaluation, "rejected">>(evaluation: Shown): Shown {
  return { ...evaluation, rejected: evaluation.rejected.map(maskRejection) }
}
