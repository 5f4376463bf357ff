import { defineRoute, idParams, pageQuery, z } from "../../../../../framework/http/index.js"
import { Modules } from "../../../../../framework/index.js"
import { BudgetUsage } from "../../../../../modules/promotion/reports/usages.js"

export const GET = defineRoute({
  summary: "List what each customer has used of a campaign's budget",
  permission: "campaign:read",
  params: idParams,
  query: pageQuery(50).extend({ attribute_value: z.string().optional() }),
  response: z.object({ usages: z.array(BudgetUsage), count: z.int(), offset: z.int(), limit: z.int() }),
  async handle({ params, query, scope }) {
    const page = await scope.resolve(Modules.PROMOTION).listCampaignUsages(params.id, query)
    return { ...page, offset: query.offset, limit: query.limit }
  },
})
