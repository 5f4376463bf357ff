import { defineGuards, type Actor, type MedusaRequest, type MedusaResponse } from "../framework/http/index.js"
import { MedusaError, Modules, type RateLimit } from "../framework/index.js"
import { actorOf } from "./auth/actors.js"
import { credentialsOf } from "./auth/credentials.js"
import { loginOf, unauthorized } from "./auth/login.js"
import { callerAddressOf } from "./caller-address.js"

const rateLimits = new WeakMap<MedusaRequest, RateLimit>()

async function actorWithKey(req: MedusaRequest, token: string): Promise<Actor> {
  const keys = req.scope.resolve(Modules.API_KEY, { allowUnregistered: true })
  const key = await keys?.authenticate(token, { address: callerAddressOf(req) })
  if (!key) throw unauthorized("The API key is not known, has been revoked, or has expired.")
  if (key.rate_limit) rateLimits.set(req, key.rate_limit)
  return actorOf(req.scope, key.type === "secret" ? "api_key" : "publishable_key", key.id)
}

async function authenticateAdmin(req: MedusaRequest): Promise<Actor> {
  const credentials = credentialsOf(req)
  if (!credentials) {
    throw unauthorized(
      "Send a token as Authorization: Bearer, a secret key as Authorization: Basic, or a session cookie.",
    )
  }
  if (credentials.scheme === "secret_key") return actorWithKey(req, credentials.value)
  return actorOf(req.scope, "user", (await loginOf(req, credentials)).user_id)
}

async function authenticateStore(req: MedusaRequest): Promise<Actor> {
  const token = req.headers["x-publishable-api-key"]
  if (typeof token === "string" && token.startsWith("pk_")) return actorWithKey(req, token)
  throw unauthorized("Send a publishable key in the header x-publishable-api-key.")
}

async function countRequest(actor: Actor, limit: RateLimit, req: MedusaRequest, res: MedusaResponse): Promise<void> {
  const usage = await req.scope.resolve("rateLimiter").count(`api_key:${actor.id}`, limit)
  const { retryAfterSeconds } = usage
  res.setHeader("RateLimit-Limit", limit.requests)
  res.setHeader("RateLimit-Remaining", usage.remaining)
  res.setHeader("RateLimit-Reset", retryAfterSeconds)
  if (!usage.isExceeded) return
  const message = `This key may make ${limit.requests} requests in ${limit.seconds} s. Try again in ${retryAfterSeconds} s.`
  throw new MedusaError("rate_limited", message, "key_rate_limit", { retryAfterSeconds })
}

function throttle(actor: Actor, req: MedusaRequest, res: MedusaResponse): Promise<void> | undefined {
  const limit = rateLimits.get(req)
  return limit && countRequest(actor, limit, req, res)
}

export default defineGuards({
  admin: { authenticate: authenticateAdmin, throttle },
  store: { authenticate: authenticateStore, throttle },
})
