import { defineRoute, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { DailyDiscount, DiscountsQuery } from "../../../../modules/promotion/reports/discounts-by-day.js"

export const GET = defineRoute({
  summary: "Sum the discounts of confirmed redemptions by day and currency",
  permission: "redemption:read",
  query: DiscountsQuery,
  response: z.object({ discounts: z.array(DailyDiscount) }),
  handle: async ({ query, scope }) => ({
    discounts: await scope.resolve(Modules.PROMOTION).reportDiscountsByDay(query),
  }),
})
