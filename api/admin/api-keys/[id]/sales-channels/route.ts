import { addAndRemove, additionalData, defineRoute, idParams } from "../../../../../framework/http/index.js"
import { linkSalesChannelsToApiKeyWorkflow } from "../../../../../workflows/api-key/link-sales-channels.js"
import { apiKeys } from "../../resource.js"

export const POST = defineRoute({
  summary: "Link and unlink a publishable key's sales channels",
  permission: "api_key:update",
  params: idParams,
  query: apiKeys.query,
  body: addAndRemove.extend(additionalData),
  response: apiKeys.response,
  handle: (context) =>
    apiKeys.afterWrite(context, async () => {
      await linkSalesChannelsToApiKeyWorkflow(context.scope).run({ input: { ...context.params, ...context.body } })
      return context.params.id
    }),
})
