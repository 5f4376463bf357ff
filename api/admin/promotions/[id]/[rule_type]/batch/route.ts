import { defineRoute, z } from "../../../../../../framework/http/index.js"
import { RuleBatch } from "../../../../../../modules/promotion/editing/inputs.js"
import { batchPromotionRulesWorkflow } from "../../../../../../workflows/promotion/batch-promotion-rules.js"
import { ruleParams, RuleSummary, summaryOf } from "../schemas.js"

export const POST = defineRoute({
  summary: "Create, update and delete a promotion's rules of one type, all or nothing",
  permission: "promotion:update",
  params: ruleParams,
  body: RuleBatch,
  response: z.object({
    created: z.array(RuleSummary),
    updated: z.array(RuleSummary),
    deleted: z.object({ ids: z.array(z.string()), object: z.string(), deleted: z.boolean() }),
  }),
  async handle({ params, body, scope }) {
    const { result } = await batchPromotionRulesWorkflow(scope).run({ input: { ...params, ...body } })
    return {
      created: result.created.map(summaryOf),
      updated: result.updated.map(summaryOf),
      deleted: { ids: result.deleted, object: "promotion-rule", deleted: true },
    }
  },
})
