import { additionalData, defineRoute, idParams, z } from "../../../../../../framework/http/index.js"
import { Generation } from "../../../../../../modules/promotion/codes/requests.js"
import { generatePromotionCodesWorkflow } from "../../../../../../workflows/promotion-code/generate-promotion-codes.js"

export const POST = defineRoute({
  summary: "Generate unique codes",
  description: "Refused where more than 1 guess in 1,000 would hit a code.",
  permission: "promotion_code:create",
  params: idParams,
  body: Generation.extend(additionalData),
  response: z.object({ created: z.int() }),
  async handle({ params, body, scope }) {
    const { result } = await generatePromotionCodesWorkflow(scope).run({ input: { promotion_id: params.id, ...body } })
    return { created: result.created }
  },
})
