import type { Rejection, RejectionReason } from "./evaluation.js"

/** Why a promotion does not apply. */
export type Refusal = Pick<Rejection, "reason" | "details">

/** Shoppers read these, so they say nothing of a promotion's terms. */
const MESSAGES: Record<RejectionReason, string> = {
  not_found: "This code does not exist. Check how it is spelled.",
  inactive: "This promotion is not active.",
  not_started: "This promotion has not started yet.",
  expired: "This promotion has ended.",
  currency_mismatch: "This promotion is not offered in the cart's currency.",
  rules_not_met: "The cart does not meet this promotion's conditions.",
  customer_required: "This promotion needs to know the customer. Sign in or add an email address.",
  no_eligible_items: "Nothing in the cart qualifies for this promotion.",
  usage_limit_reached: "This code has been used as many times as it allows.",
  budget_exceeded: "This promotion's budget does not cover this cart.",
  customer_budget_exceeded: "This customer's allowance for the promotion does not cover this cart.",
  not_combinable: "This promotion cannot be combined with an offer that the cart already has.",
}

export function rejectionOf(code: string, { reason, details }: Refusal): Rejection {
  const message = MESSAGES[reason]
  return details ? { code, reason, message, details } : { code, reason, message }
}
