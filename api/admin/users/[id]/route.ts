import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { Profile } from "../../../../modules/user/index.js"
import { roleIds } from "../../roles/resource.js"
import { deleteUsersWorkflow } from "../../../../workflows/user/delete-users.js"
import { updateUsersWorkflow } from "../../../../workflows/user/update-users.js"
import { users } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a user",
  permission: "user:read",
  params: idParams,
  query: users.query,
  response: users.response,
  handle: (context) => users.retrieve(context, context.params.id),
})

export const POST = defineRoute({
  summary: "Update a user",
  permission: "user:update",
  params: idParams,
  query: users.query,
  body: Profile.extend({ ...roleIds, ...additionalData }),
  response: users.response,
  handle: (context) =>
    users.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { updates: [{ ...changes, id: context.params.id }], additional_data }
      return (await updateUsersWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete a user",
  description: "Their tokens and sessions end at once. The keys that they made go on working.",
  permission: "user:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deleteUsersWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "user", deleted: true }
  },
})
