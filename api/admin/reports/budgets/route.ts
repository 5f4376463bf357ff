import { defineRoute, pageQuery, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { BudgetStanding } from "../../../../modules/promotion/reports/budgets-near-limit.js"

export const GET = defineRoute({
  summary: "List the campaigns nearest their budget's limit",
  permission: "campaign:read",
  query: pageQuery(5).pick({ limit: true }),
  response: z.object({ budgets: z.array(BudgetStanding) }),
  handle: async ({ query, scope }) => ({
    budgets: await scope.resolve(Modules.PROMOTION).reportBudgetsNearLimit(query.limit),
  }),
})
