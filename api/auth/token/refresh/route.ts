import { defineRoute, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { credentialsOf } from "../../credentials.js"
import { loginOf } from "../../login.js"

export const POST = defineRoute({
  summary: "Get a new token with a token or a session",
  permission: "authenticated",
  response: z.object({ token: z.string() }),
  async handle({ scope, req }) {
    const login = await loginOf(req, credentialsOf(req))
    return { token: await scope.resolve(Modules.USER).logins.issueToken(login) }
  },
})
