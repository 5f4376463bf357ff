import { additionalData, defineRoute, idParams, z } from "../../../../../framework/http/index.js"
import { DelaySeconds } from "../../../../../modules/api-key/index.js"
import { rotateApiKeyWorkflow } from "../../../../../workflows/api-key/rotate-api-key.js"
import { apiKeys } from "../../resource.js"

export const POST = defineRoute({
  summary: "Replace an API key with a new one of the same settings",
  description: "The answer has the new key's token. The old key is revoked after `grace_seconds`.",
  permission: "api_key:update",
  params: idParams,
  query: apiKeys.query,
  body: z.strictObject({ grace_seconds: DelaySeconds.default(0), ...additionalData }),
  response: apiKeys.response,
  async handle(context) {
    let token = ""
    const { api_key } = await apiKeys.afterWrite(context, async () => {
      const { result } = await rotateApiKeyWorkflow(context.scope).run({
        input: { ...context.params, ...context.body },
      })
      token = result.token
      return result.id
    })
    return { api_key: { ...(api_key as object), token } }
  },
})
