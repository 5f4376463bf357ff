import { defineRoute, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { unauthorized } from "../../login.js"
import { callerAddressOf } from "../../../caller-address.js"

export const POST = defineRoute({
  summary: "Log in with an email and a password",
  permission: "public",
  body: z.strictObject({ email: z.string().nullish(), password: z.string().meta({ format: "password" }).nullish() }),
  response: z.object({ token: z.string() }),
  async handle({ body: { email, password }, scope, req }) {
    if (!email || !password) throw unauthorized("Send both email and password.")
    const { logins } = scope.resolve(Modules.USER)
    const login = await logins.byPassword({ email, password, address: callerAddressOf(req) })
    if (!login) throw unauthorized("The email or the password is wrong.")
    return { token: await logins.issueToken(login) }
  },
})
