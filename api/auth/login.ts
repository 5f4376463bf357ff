import type { MedusaRequest } from "../../framework/http/index.js"
import { MedusaError, Modules } from "../../framework/index.js"
import type { Login } from "../../modules/user/index.js"
import type { Credentials } from "./credentials.js"
import { refuseForeignWrite } from "./foreign-writes.js"

export function unauthorized(message: string): MedusaError {
  return new MedusaError("unauthorized", message)
}

/** The login behind a token or a session cookie. */
export async function loginOf(req: MedusaRequest, credentials: Credentials | undefined): Promise<Login> {
  const { logins } = req.scope.resolve(Modules.USER)
  if (credentials?.scheme === "token") {
    const login = await logins.byToken(credentials.value)
    if (login) return login
    throw unauthorized(
      credentials.value.startsWith("sk_")
        ? "A secret key goes in the header Authorization: Basic, not Bearer."
        : "The token is not valid, or has ended. Log in again.",
    )
  }
  if (credentials?.scheme === "session") {
    const login = await logins.bySession(credentials.value)
    if (!login) throw unauthorized("The session has ended. Log in again.")
    refuseForeignWrite(req)
    return login
  }
  throw unauthorized("This route needs a user's token or session cookie.")
}
