import { parse } from "cookie"
import type { MedusaRequest } from "../../framework/http/index.js"

export const SESSION_COOKIE = "connect.sid"

export interface Credentials {
  scheme: "token" | "secret_key" | "session"
  value: string
}

/** Takes the bare token, or base64 of it with or without the colon that ends a user name. */
function secretKeyIn(basic: string): string | undefined {
  const token = basic.startsWith("sk_") ? basic : Buffer.from(basic, "base64").toString().replace(/:$/, "")
  return token.startsWith("sk_") ? token : undefined
}

export function sessionCookieOf({ headers }: Pick<MedusaRequest, "headers">): string | undefined {
  return parse(headers.cookie ?? "")[SESSION_COOKIE]
}

export function credentialsOf(req: Pick<MedusaRequest, "headers">): Credentials | undefined {
  const [, scheme = "", value = ""] = /^(\w+) +(\S+)$/.exec(req.headers.authorization ?? "") ?? []
  if (scheme.toLowerCase() === "bearer") return { scheme: "token", value }
  // Any other Basic header belongs to a proxy in front, and the browser's cookie still counts.
  const secretKey = scheme.toLowerCase() === "basic" ? secretKeyIn(value) : undefined
  if (secretKey !== undefined) return { scheme: "secret_key", value: secretKey }
  const cookie = sessionCookieOf(req)
  return cookie === undefined ? undefined : { scheme: "session", value: cookie }
}
