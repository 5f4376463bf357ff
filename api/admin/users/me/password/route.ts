import { defineRoute, z } from "../../../../../framework/http/index.js"
import { invalidData, Modules } from "../../../../../framework/index.js"
import { Password } from "../../../../../modules/user/index.js"
import { setPasswordWorkflow } from "../../../../../workflows/user/set-password.js"
import { userIdOf } from "../../resource.js"
import { callerAddressOf } from "../../../../caller-address.js"

export const POST = defineRoute({
  summary: "Change your password",
  description: "All your tokens and sessions end. The answer has a new token.",
  permission: "authenticated",
  body: z.strictObject({ current_password: z.string().meta({ format: "password" }), password: Password }),
  response: z.object({ token: z.string() }),
  async handle({ body, actor, scope, req }) {
    const service = scope.resolve(Modules.USER)
    const { id, email } = await service.retrieveUser(userIdOf(actor))
    const login = await service.logins.byPassword({
      email,
      password: body.current_password,
      address: callerAddressOf(req),
    })
    // Not a 401, which clients take to mean that the session has ended.
    if (!login) throw invalidData("current_password: this is not your password.", "wrong_password")
    await setPasswordWorkflow(scope).run({ input: { id, password: body.password } })
    return { token: await service.issueToken(id) }
  },
})
