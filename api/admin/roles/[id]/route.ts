import { additionalData, defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { NewRole } from "../../../../modules/rbac/index.js"
import { deleteRolesWorkflow } from "../../../../workflows/role/delete-roles.js"
import { updateRolesWorkflow } from "../../../../workflows/role/update-roles.js"
import { roles } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a role",
  permission: "role:read",
  params: idParams,
  query: roles.query,
  response: roles.response,
  handle: (context) => roles.retrieve(context, context.params.id),
})

export const POST = defineRoute({
  summary: "Update a role",
  permission: "role:update",
  params: idParams,
  query: roles.query,
  body: NewRole.partial().extend(additionalData),
  response: roles.response,
  handle: (context) =>
    roles.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { updates: [{ ...changes, id: context.params.id }], additional_data }
      return (await updateRolesWorkflow(context.scope).run({ input })).result
    }),
})

export const DELETE = defineRoute({
  summary: "Delete a role",
  description: "The users and keys that hold it lose it.",
  permission: "role:delete",
  params: idParams,
  response: deletion,
  async handle({ params: { id }, scope }) {
    await deleteRolesWorkflow(scope).run({ input: { ids: [id] } })
    return { id, object: "role", deleted: true }
  },
})
