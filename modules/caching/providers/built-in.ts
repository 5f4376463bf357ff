import { z } from "zod"
import { parseSettings, SetupError, type ModuleDependencies } from "../../../framework/index.js"
import { Ttl } from "../input.js"
import { Compression } from "./envelope.js"
import { MemcachedStore } from "./memcached-store.js"
import { RedisStore } from "./redis-store.js"
import { SharedProvider } from "./shared.js"

const Shared = z.strictObject({
  cachePrefix: z
    .string()
    .regex(/^[\w.:-]{1,64}$/, "expected up to 64 letters, digits and _ . : -")
    .default("medusa-like"),
  defaultTtl: Ttl.optional(),
  compression: Compression,
})

const RedisOptions = Shared.extend({
  redisUrl: z
    .string()
    .regex(/^rediss?:\/\//, "expected a URL that starts with redis://")
    .optional(),
})

const Server = z.string().transform((text, context) => {
  const [, bracketed, name, port = "11211"] =
    /^(?:memcached?:\/\/)?(?:\[(.+)\]|([\w.-]+))(?::(\d{1,5}))?$/.exec(text.trim()) ?? []
  const host = bracketed ?? name
  if (host !== undefined && Number(port) <= 65_535) return { host, port: Number(port) }
  context.addIssue({ code: "custom", message: "expected host:port" })
  return z.NEVER
})

const MemcachedOptions = Shared.extend({
  serverUrls: z.array(Server).min(1).prefault(["127.0.0.1:11211"]),
  username: z.string().optional(),
  password: z.string().default(""),
})

export function createSharedProvider(
  name: string,
  options: unknown,
  { configModule, logger, clock }: ModuleDependencies,
): SharedProvider {
  const origin = `the options of the ${name} provider`
  if (name === "memcached") {
    const { serverUrls, username, password, ...settings } = parseSettings(MemcachedOptions, options, origin)
    const credentials = username ? `${username} ${password}` : undefined
    return new SharedProvider(
      new MemcachedStore(serverUrls.map((server) => ({ ...server, credentials }))),
      settings,
      clock,
    )
  }
  if (name !== "redis") {
    throw new SetupError(`There is no built-in provider "${name}". Use medusa-like/caching-redis or -memcached.`)
  }
  const { redisUrl = configModule.redisUrl, ...settings } = parseSettings(RedisOptions, options, origin)
  if (redisUrl === undefined) throw new SetupError("The redis provider needs REDIS_URL, or the option redisUrl.")
  return new SharedProvider(new RedisStore(redisUrl, logger), settings, clock)
}
