import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { NewApiKey } from "../../../../modules/api-key/index.js"
import { roleIds } from "../../roles/resource.js"
import { deleteApiKeysWorkflow } from "../../../../workflows/api-key/delete-api-keys.js"
import { updateApiKeysWorkflow } from "../../../../workflows/api-key/update-api-keys.js"
import { apiKeys } from "../resource.js"

export const GET = defineRoute({
  summary: "Get an API key",
  permission: "api_key:read",
  params: idParams,
  query: apiKeys.query,
  response: apiKeys.response,
  handle: (context) => apiKeys.retrieve(context, context.params.id),
})

export const POST = defineRoute({
  summary: "Update an API key",
  permission: "api_key:update",
  params: idParams,
  query: apiKeys.query,
  body: NewApiKey.omit({ type: true })
    .partial()
    .extend({ ...roleIds, ...additionalData })
    .refine((body) => Object.keys(body).length > 0, "give title, role_ids, expires_at or rate_limit"),
  response: apiKeys.response,
  handle: (context) =>
    apiKeys.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { updates: [{ ...changes, id: context.params.id }], additional_data }
      return (await updateApiKeysWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete an API key",
  description: "Its revocation must have taken effect.",
  permission: "api_key:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deleteApiKeysWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "api_key", deleted: true }
  },
})
