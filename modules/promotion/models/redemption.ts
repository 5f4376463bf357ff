import { model } from "../../../framework/models/model.js"
import { Evaluation } from "../pricing/evaluation.js"

const REDEMPTION_STATUSES = ["held", "confirmed", "canceled", "expired"] as const

/**
 * A priced cart whose budgets were taken. Only the ledger writes it, and only its status ever changes. One made by
 * `registerUsage` has no cart, so it may lack a reference and a currency, and has no totals.
 */
export const Redemption = model
  .define("redemption", {
    id: model.id({ prefix: "red" }).primaryKey(),
    reference: model.text().searchable().nullable(),
    status: model.enum(REDEMPTION_STATUSES),
    expires_at: model.dateTime().nullable(),
    customer_id: model.text().searchable().nullable(),
    currency_code: model.text().nullable(),
    discount_total: model.bigNumber(),
    tax_total: model.bigNumber().nullable(),
    total: model.bigNumber().nullable(),
    adjustments: model.json(Evaluation.shape.adjustments),
    applied: model.json(Evaluation.shape.applied),
    rejected: model.json(Evaluation.shape.rejected),
    promotion_ids: model.array(),
    campaign_ids: model.array(),
    campaign_discounts: model.json<Record<string, number>>().hidden(),
    request_hash: model.text().hidden(),
  })
  .indexes([
    { on: ["created_at"] },
    { on: ["customer_id"], where: "customer_id is not null" },
    { on: ["expires_at"], where: "status = 'held'" },
    { on: ["request_hash"], where: "reference is null" },
  ])
  .volatile()
