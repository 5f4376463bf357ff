import { additionalData, defineRoute, idParams, z } from "../../../../../framework/http/index.js"
import { DelaySeconds } from "../../../../../modules/api-key/index.js"
import { revokeApiKeysWorkflow } from "../../../../../workflows/api-key/revoke-api-keys.js"
import { apiKeys } from "../../resource.js"

export const POST = defineRoute({
  summary: "Revoke an API key, now or after a delay",
  description: "A pending revocation can only be moved earlier.",
  permission: "api_key:update",
  params: idParams,
  query: apiKeys.query,
  body: z.strictObject({ revoke_in: DelaySeconds.default(0), ...additionalData }),
  response: apiKeys.response,
  handle: (context) =>
    apiKeys.afterWrite(context, async () => {
      const input = { ids: [context.params.id], ...context.body }
      return (await revokeApiKeysWorkflow(context.scope).run({ input })).result
    }),
})
