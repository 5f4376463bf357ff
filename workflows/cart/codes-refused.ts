import { MedusaError } from "../../framework/index.js"
import type { Rejection } from "../../modules/promotion/pricing/evaluation.js"

/** Codes could not be added to a cart. The error's `code` is the first one's reason. */
export class CodesRefused extends MedusaError {
  constructor(readonly rejected: Rejection[]) {
    const message = rejected.map((rejection) => rejection.message).join(" ")
    super("not_allowed", message, rejected[0]?.reason, { details: { rejected } })
  }
}
