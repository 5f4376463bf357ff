import { additionalData, defineRoute, z } from "../../../framework/http/index.js"
import { NewApiKey } from "../../../modules/api-key/index.js"
import { createApiKeysWorkflow } from "../../../workflows/api-key/create-api-keys.js"
import { roleIds } from "../roles/resource.js"
import { apiKeys, createdApiKey } from "./resource.js"

export const GET = defineRoute({
  summary: "List API keys",
  permission: "api_key:read",
  query: apiKeys.listQuery,
  response: apiKeys.listResponse,
  handle: (context) => apiKeys.list(context),
})

export const POST = defineRoute({
  summary: "Create an API key",
  description:
    "A secret token is in this answer and in no other. With no `role_ids`, a secret key gets the caller's roles. `fields` is ignored.",
  permission: "api_key:create",
  query: apiKeys.query,
  body: NewApiKey.extend({ ...roleIds, ...additionalData }),
  response: z.object({ api_key: createdApiKey }),
  async handle({ body: { additional_data, ...key }, scope }) {
    const { result } = await createApiKeysWorkflow(scope).run({ input: { api_keys: [key], additional_data } })
    return { api_key: result[0] }
  },
})
