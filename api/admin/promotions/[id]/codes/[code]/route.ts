import { defineRoute, deletion, idParams, z } from "../../../../../../framework/http/index.js"
import { withdrawPromotionCodesWorkflow } from "../../../../../../workflows/promotion-code/withdraw-promotion-codes.js"

export const DELETE = defineRoute({
  summary: "Withdraw a unique code",
  permission: "promotion_code:delete",
  params: idParams.extend({ code: z.string() }),
  response: deletion,
  async handle({ params: { id, code }, scope }) {
    await withdrawPromotionCodesWorkflow(scope).run({ input: { promotion_id: id, codes: [code] } })
    return { id: code, object: "promotion_code", deleted: true }
  },
})
