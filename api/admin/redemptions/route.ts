import { defineRoute, jsonObject } from "../../../framework/http/index.js"
import { RedeemBody } from "../../../modules/promotion/checkout/requests.js"
import { createRedemptionWorkflow } from "../../../workflows/redemption/create-redemption.js"
import { redemptions } from "./resource.js"

export const GET = defineRoute({
  summary: "List redemptions",
  permission: "redemption:read",
  query: redemptions.listQuery,
  response: redemptions.listResponse,
  handle: (context) => redemptions.list(context),
})

export const POST = defineRoute({
  summary: "Price a cart and spend its budgets",
  permission: "redemption:create",
  query: redemptions.query,
  body: RedeemBody.extend({ additional_data: jsonObject.nullish() }),
  response: redemptions.response,
  async handle(context) {
    const { result: redemption } = await createRedemptionWorkflow(context.scope).run({ input: context.body })
    // Checkouts wait on this route, so the record is read back only to choose its fields.
    return context.query.fields === undefined ? { redemption } : redemptions.retrieve(context, redemption.id)
  },
})
