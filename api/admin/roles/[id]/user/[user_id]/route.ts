import { additionalData, defineRoute, idParams, z } from "../../../../../../framework/http/index.js"
import { assignRoleWorkflow, withdrawRoleWorkflow } from "../../../../../../workflows/role/assign-role.js"
import { roles } from "../../../resource.js"

function assignmentRoute(
  summary: string,
  workflow: typeof assignRoleWorkflow | typeof withdrawRoleWorkflow,
): ReturnType<typeof defineRoute> {
  return defineRoute({
    summary,
    permission: "user:update",
    params: idParams.extend({ user_id: z.string() }),
    query: roles.query,
    body: z.strictObject(additionalData),
    response: roles.response,
    handle: (context) =>
      roles.afterWrite(context, async () => {
        const { id, user_id } = context.params
        await workflow(context.scope).run({ input: { role_id: id, user_id, ...context.body } })
        return id
      }),
  })
}

export const POST = assignmentRoute("Give a role to a user", assignRoleWorkflow)
export const DELETE = assignmentRoute("Take a role from a user", withdrawRoleWorkflow)
