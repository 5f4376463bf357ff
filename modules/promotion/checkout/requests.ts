import { z } from "zod"
import { schemas } from "../../../framework/index.js"
import { Cart, PromoCodes, ShortText } from "../pricing/cart-schema.js"

const MAX_HOLD_SECONDS = 366 * 86_400

export const CartWithCodes = z.strictObject({ promo_codes: PromoCodes.default([]), cart: Cart })

export const EvaluateBody = CartWithCodes.extend({
  at: schemas.dateTime.optional().describe("Prices the cart as of this time"),
})

export const EvaluateInput = EvaluateBody.extend({
  at: z.union([schemas.dateTime, z.date()]).optional(),
  /** Reads no customer's usage, for callers who cannot prove who the customer is. */
  as_new_customer: z.boolean().default(false),
})
export type EvaluateInput = z.input<typeof EvaluateInput>

export const Reference = ShortText.regex(/\S/, "must not be blank")

export const RedeemBody = CartWithCodes.extend({
  reference: Reference.describe("Your id for the order. Sending the same request again is safe"),
  hold_seconds: z
    .number()
    .positive()
    .max(MAX_HOLD_SECONDS)
    .optional()
    .describe("Holds the budgets for this long, to be confirmed or canceled. Without it, confirms at once"),
  expected_discount_total: z
    .number()
    .min(0)
    .optional()
    .describe("The discount that the customer was shown. The request then succeeds exactly when it is still so"),
})

export const RedeemInput = RedeemBody.extend({
  /** A hold that never runs out, for a workflow that is sure to confirm or cancel it. */
  hold_until_settled: z.boolean().optional(),
  /** What the customer was shown to pay. An equal discount leaves another total if it falls on other tax. */
  expected_total: z.number().min(0).optional(),
}).refine((input) => !input.hold_until_settled || input.hold_seconds === undefined, {
  path: ["hold_seconds"],
  error: "cannot be combined with hold_until_settled",
})
export type RedeemInput = z.input<typeof RedeemInput>
