import { defineResource, defineRoute, idParams } from "../../../../../framework/http/index.js"
import { listOf, Modules } from "../../../../../framework/index.js"
import { PromotionCode } from "../../../../../modules/promotion/models/promotion-code.js"
import { codeKeyOf } from "../../../../../modules/promotion/pricing/code-key.js"
import { normalizeEmail } from "../../../../../modules/promotion/pricing/customer.js"

const codes = defineResource({
  model: PromotionCode,
  plural: "codes",
  fields: ["code", "promotion_id", "limit", "used", "customer_email", "expires_at", "created_at"],
  filters: {
    code: { style: "many", path: "code_key" },
    customer_email: "many",
    expires_at: "operators",
    created_at: "operators",
  },
  combinesFilters: false,
})

export const GET = defineRoute({
  summary: "List a promotion's unique codes, with how often each was used",
  permission: "promotion_code:read",
  params: idParams,
  query: codes.listQuery,
  response: codes.listResponse,
  async handle({ params, query, scope, actor }) {
    await scope.resolve(Modules.PROMOTION).uniqueCodes.requirePromotion(params.id)
    const asStored = (given: unknown, normalize: (text: string) => string): string[] | undefined =>
      given === undefined ? undefined : listOf(given as string | string[]).map(normalize)
    const filters = {
      code: asStored(query.code, codeKeyOf),
      customer_email: asStored(query.customer_email, normalizeEmail),
    }
    return codes.list({ query: { ...query, ...filters }, scope, actor }, { promotion_id: params.id, is_own: false })
  },
})
