import { additionalData, defineRoute } from "../../../framework/http/index.js"
import { NewUser } from "../../../modules/user/index.js"
import { createUsersWorkflow } from "../../../workflows/user/create-users.js"
import { roleIds } from "../roles/resource.js"
import { users } from "./resource.js"

export const GET = defineRoute({
  summary: "List users",
  permission: "user:read",
  query: users.listQuery,
  response: users.listResponse,
  handle: (context) => users.list(context),
})

export const POST = defineRoute({
  summary: "Create a user",
  description: "With no `role_ids` the user can log in, and do nothing else.",
  permission: "user:create",
  query: users.query,
  body: NewUser.extend({ ...roleIds, ...additionalData }),
  response: users.response,
  handle: (context) =>
    users.afterWrite(context, async () => {
      const { additional_data, ...user } = context.body
      return (await createUsersWorkflow(context.scope).run({ input: { users: [user], additional_data } })).result
    }),
})
