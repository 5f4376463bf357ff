import { model } from "../../../framework/index.js"
import { uniqueCodeUsed } from "../ledger/used-sql.js"

/**
 * Every code that leads to a promotion. A trigger keeps each promotion's own code here beside the unique ones, so one
 * primary key guards the whole namespace, and removes all of them when the promotion is deleted.
 */
export const PromotionCode = model
  .define("promotion_code", {
    /** `codeKeyOf(code)`. */
    code_key: model.text().primaryKey(),
    code: model.text().searchable(),
    // Not a relation: checking a foreign key for each of a million codes takes as long as storing them.
    promotion_id: model.text(),
    is_own: model.boolean().default(false),
    limit: model.number().nullable(),
    used: model.number().computed(uniqueCodeUsed),
    /** `normalizeEmail(email)`. */
    customer_email: model.text().searchable().nullable(),
    expires_at: model.dateTime().nullable(),
  })
  .indexes([{ on: ["promotion_id", "created_at", "code_key"] }])
  .volatile()
