import { additionalData, defineRoute } from "../../../framework/http/index.js"
import { NewRole } from "../../../modules/rbac/index.js"
import { createRolesWorkflow } from "../../../workflows/role/create-roles.js"
import { roles } from "./resource.js"

export const GET = defineRoute({
  summary: "List roles",
  permission: "role:read",
  query: roles.listQuery,
  response: roles.listResponse,
  handle: (context) => roles.list(context),
})

export const POST = defineRoute({
  summary: "Create a role",
  description: "It can grant only what the caller holds.",
  permission: "role:create",
  query: roles.query,
  body: NewRole.extend(additionalData),
  response: roles.response,
  handle: (context) =>
    roles.afterWrite(context, async () => {
      const { additional_data, ...role } = context.body
      return (await createRolesWorkflow(context.scope).run({ input: { roles: [role], additional_data } })).result
    }),
})
