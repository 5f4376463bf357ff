import { defineRoute, z } from "medusa-like/http"

export const GET = defineRoute({
  summary: "Get a customer's points",
  permission: "loyalty:read",
  params: z.object({ customer_id: z.string() }),
  response: z.object({ points: z.int() }),
  async handle({ params, scope }) {
    return { points: await scope.resolve("loyalty").balanceOf(params.customer_id) }
  },
})
