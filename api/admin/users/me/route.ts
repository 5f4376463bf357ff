import { additionalData, defineRoute } from "../../../../framework/http/index.js"
import { Profile } from "../../../../modules/user/index.js"
import { updateUsersWorkflow } from "../../../../workflows/user/update-users.js"
import { userIdOf, users } from "../resource.js"

export const GET = defineRoute({
  summary: "Get your profile",
  permission: "authenticated",
  query: users.query,
  response: users.response,
  handle: (context) => users.retrieve(context, userIdOf(context.actor)),
})

export const POST = defineRoute({
  summary: "Update your profile",
  permission: "authenticated",
  query: users.query,
  body: Profile.extend(additionalData),
  response: users.response,
  handle: (context) =>
    users.afterWrite(context, async () => {
      const { additional_data, ...changes } = context.body
      const input = { updates: [{ ...changes, id: userIdOf(context.actor) }], additional_data }
      return (await updateUsersWorkflow(context.scope).run({ input })).result
    }),
})
