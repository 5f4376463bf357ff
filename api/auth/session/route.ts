import { serialize } from "cookie"
import { defineRoute, z, type MedusaRequest } from "../../../framework/http/index.js"
import { Modules } from "../../../framework/index.js"
import { SESSION_SECONDS, TokenClaims } from "../../../modules/user/index.js"
import { credentialsOf, SESSION_COOKIE, sessionCookieOf } from "../credentials.js"
import { loginOf, unauthorized } from "../login.js"

function sessionCookie(req: MedusaRequest, value: string, maxAge: number): string {
  // The header is believed from anyone: a caller who lies only loses their own cookie.
  const secure = req.secure || /^https\b/i.test(req.get("x-forwarded-proto") ?? "")
  return serialize(SESSION_COOKIE, value, { httpOnly: true, sameSite: "lax", path: "/", maxAge, secure })
}

export const POST = defineRoute({
  summary: "Trade a token for a session cookie",
  permission: "authenticated",
  response: z.object({ user: TokenClaims }),
  async handle({ scope, req, res }) {
    const { logins } = scope.resolve(Modules.USER)
    const credentials = credentialsOf(req)
    const claims = credentials?.scheme === "token" ? await logins.claimsOf(credentials.value) : undefined
    if (!claims) throw unauthorized("A session is opened with a user's token, sent as Authorization: Bearer.")
    const cookie = await logins.openSession(await loginOf(req, credentials))
    res.append("Set-Cookie", sessionCookie(req, cookie, SESSION_SECONDS))
    return { user: claims }
  },
})

export const DELETE = defineRoute({
  summary: "End the session",
  permission: "authenticated",
  response: z.object({ success: z.boolean() }),
  async handle({ scope, req, res }) {
    const cookie = sessionCookieOf(req)
    if (cookie === undefined) throw unauthorized("This route needs a session cookie.")
    await scope.resolve(Modules.USER).logins.closeSession(cookie)
    res.append("Set-Cookie", sessionCookie(req, "", 0))
    return { success: true }
  },
})
