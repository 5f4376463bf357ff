import { defineRoute, idParams } from "../../../../framework/http/index.js"
import { answerWith, retrieveInChannels, storeCartResponse } from "../store-cart.js"

export const GET = defineRoute({
  summary: "Show a cart's lines and price",
  permission: "authenticated",
  params: idParams,
  response: storeCartResponse,
  handle: async ({ params, actor, scope }) => answerWith(await retrieveInChannels(scope, actor, params.id)),
})
