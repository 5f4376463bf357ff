import { z } from "zod"

/** In the order they are tried: a promotion is rejected for the first that fits. */
export const RejectionReason = z.enum([
  "not_found",
  "inactive",
  "not_started",
  "expired",
  "currency_mismatch",
  "rules_not_met",
  "customer_required",
  "no_eligible_items",
  "usage_limit_reached",
  "budget_exceeded",
  "customer_budget_exceeded",
  "not_combinable",
])
export type RejectionReason = z.output<typeof RejectionReason>

const Rejection = z.object({
  code: z.string(),
  reason: RejectionReason,
  message: z.string(),
  details: z
    .object({
      attribute: z.string().optional().describe("What a failed rule reads, or what a budget is counted by"),
      short_by: z.number().optional().describe("How much more of the attribute would meet the rule"),
      remaining: z.number().optional().describe("What is left of the limit"),
    })
    .optional(),
})
export type Rejection = z.output<typeof Rejection>

const Adjustment = z.object({
  code: z.string(),
  promotion_id: z.string(),
  item_id: z.string().optional(),
  shipping_method_id: z.string().optional(),
  amount: z.number(),
  is_tax_inclusive: z.boolean(),
})
export type Adjustment = z.output<typeof Adjustment>

export const Evaluation = z.object({
  currency_code: z.string(),
  discount_total: z.number(),
  tax_total: z.number(),
  total: z.number(),
  adjustments: z.array(Adjustment),
  applied: z.array(z.object({ code: z.string(), promotion_id: z.string(), amount: z.number() })),
  rejected: z.array(Rejection),
})
export type Evaluation = z.output<typeof Evaluation>
