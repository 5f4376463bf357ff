import { defineRoute, idParams } from "../../../../framework/http/index.js"
import { redemptions } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a redemption",
  permission: "redemption:read",
  params: idParams,
  query: redemptions.query,
  response: redemptions.response,
  handle: (context) => redemptions.retrieve(context, context.params.id),
})
