import { z } from "zod"
import type { ICachingProviderService } from "../../framework/caching/caching.js"
import type { Disposer } from "../../framework/disposal.js"
import { Modules, parseSettings, SetupError, type InfrastructureDependencies } from "../../framework/index.js"
import { Ttl } from "./input.js"
import { createSharedProvider } from "./providers/built-in.js"
import { MemoryProvider } from "./providers/memory.js"
import { adoptProvider } from "./providers/own.js"
import { DEFAULT_TTL_SECONDS, type Provider } from "./providers/provider.js"

const BUILT_IN = /^medusa-like\/(?:caching-)?(.*)$/

const Options = z.strictObject({
  ttl: Ttl.default(DEFAULT_TTL_SECONDS),
  in_memory: z
    .strictObject({
      enable: z.boolean().optional(),
      maxBytes: z
        .int()
        .min(1024)
        .default(64 * 2 ** 20),
    })
    .prefault({}),
  providers: z
    .array(
      z.strictObject({
        resolve: z.unknown(),
        id: z.string().optional(),
        is_default: z.boolean().default(false),
        options: z.looseObject({ defaultTtl: Ttl.optional() }).default({}),
      }),
    )
    .default([]),
})

export interface ChosenProvider {
  id: string
  provider: Provider
  ttl: number
}

/** Every provider of the app, with the default one first. */
export function chooseProviders(
  dependencies: InfrastructureDependencies,
  given: unknown,
  resources: Disposer,
): ChosenProvider[] {
  const { providers: registry, project, configModule, clock } = dependencies
  const options = parseSettings(Options, given, "its options")
  // The framework has built the project's own providers, in the order of their entries.
  const ownIds = registry.ids
  const ownEntries = [...(project.modules.find(({ key }) => key === Modules.CACHING)?.providers ?? [])]
  const builtIn = (id: string, provider: Provider & AsyncDisposable, ttl = options.ttl): ChosenProvider => {
    registry.add(id, resources.use(provider))
    return { id, provider, ttl }
  }

  const listed = options.providers.flatMap(({ resolve, id, is_default, options: own }) => {
    const name = typeof resolve === "string" ? BUILT_IN.exec(resolve)?.[1] : undefined
    const ttl = own.defaultTtl ?? options.ttl
    if (name !== undefined)
      return [{ ...builtIn(id ?? name, createSharedProvider(name, own, dependencies), ttl), is_default }]
    return ownIds.splice(0, ownEntries.shift()?.definition.services.length).map((ownId) => {
      return { id: ownId, provider: adoptProvider(registry.get(ownId) as ICachingProviderService), ttl, is_default }
    })
  })

  const { enable, maxBytes } = options.in_memory
  const isFree = (id: string): boolean => !registry.ids.includes(id)
  const memory = enable !== false && isFree("memory") ? [builtIn("memory", new MemoryProvider(clock, maxBytes))] : []
  const usesRedis = listed.length === 0 && configModule.redisUrl !== undefined
  const redis = usesRedis ? [builtIn("redis", createSharedProvider("redis", {}, dependencies))] : []

  const marked = listed.filter(({ is_default }) => is_default)
  if (marked.length > 1) throw new SetupError("Only one provider can have is_default.")
  const chosen = [...new Set([...marked, ...(enable ? memory : []), ...listed, ...redis, ...memory])]
  if (chosen.length === 0) throw new SetupError("With in_memory off, it needs a provider or REDIS_URL.")
  return chosen
}
