import { defineRoute, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { EvaluateBody } from "../../../../modules/promotion/checkout/requests.js"
import { Evaluation } from "../../../../modules/promotion/pricing/evaluation.js"

export const POST = defineRoute({
  summary: "Price a cart, recording nothing",
  permission: "promotion:evaluate",
  body: EvaluateBody,
  response: z.object({ evaluation: Evaluation }),
  handle: async ({ body, scope }) => ({ evaluation: await scope.resolve(Modules.PROMOTION).evaluate(body) }),
})
