import type { Redis } from "ioredis"
import { MedusaError, messageOf } from "../errors.js"
import type { Logger } from "../logger.js"
import { importOptionalPeer } from "../optional-peer.js"
import { inBackground } from "../repeat.js"

const TIMEOUT_MILLISECONDS = 2000
const RECONNECT_MILLISECONDS = 250

export async function importRedis(): Promise<typeof Redis> {
  return (await importOptionalPeer("ioredis", "Redis", () => import("ioredis"))).Redis
}

/**
 * Resolves after the first try to connect, even a failed one. While Redis is down, commands reject at once
 * and the client keeps reconnecting. The caller ends it with `disconnect()`.
 */
export async function connectRedis(url: string, purpose: string, logger: Logger): Promise<Redis> {
  const RedisClient = await importRedis()
  const client = new RedisClient(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    connectTimeout: TIMEOUT_MILLISECONDS,
    commandTimeout: TIMEOUT_MILLISECONDS,
    // A server that has stopped answering is treated as down, so only the first commands wait for it.
    socketTimeout: TIMEOUT_MILLISECONDS,
    disconnectTimeout: 0,
    retryStrategy: () => RECONNECT_MILLISECONDS,
  })
  let isReported = false
  client.on("error", (error) => {
    if (!isReported) logger.warn({ purpose, reason: messageOf(error) }, "Redis is not reachable")
    isReported = true
  })
  client.on("ready", () => {
    if (isReported) logger.info({ purpose }, "Redis is reachable again")
    isReported = false
  })
  await inBackground(() => client.connect()).catch(() => undefined)
  return client
}

export function redisUnavailable(cause: unknown): MedusaError {
  const message = "Redis is not reachable. Try again shortly."
  return new MedusaError("unavailable", message, "redis_unavailable", { cause, retryAfterSeconds: 1 })
}
