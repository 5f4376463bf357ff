import { Disposer } from "../../framework/disposal.js"
import { repeat, type InfrastructureDependencies } from "../../framework/index.js"
import { Cache } from "./cache.js"
import { chooseProviders } from "./choose-providers.js"
import type { EntityTags } from "./entity-tags.js"
import { Flights } from "./flights.js"
import type { Lookup } from "./input.js"
import { MemoryRelay } from "./memory-relay.js"
import { MemoryProvider } from "./providers/memory.js"
import type { Clearing } from "./providers/provider.js"

const RETRY_MILLISECONDS = 250

export interface Target {
  cache: Cache
  /** The caller's choice for this provider. */
  ttl?: number
}

/** The caches of an app and the loads under way for them, kept in step with the change feed. */
export class Caches implements AsyncDisposable {
  readonly flights = new Flights()
  readonly #resources = new Disposer()
  readonly #all: Cache[]
  readonly #relay: MemoryRelay | undefined
  readonly #dependencies: InfrastructureDependencies

  constructor(dependencies: InfrastructureDependencies, options: unknown, entityTags: EntityTags) {
    const { changeFeed, logger, metrics } = (this.#dependencies = dependencies)
    const chosen = chooseProviders(dependencies, options, this.#resources)
    const all = (this.#all = chosen.map((one) => new Cache(one, entityTags.all, logger)))
    this.#resources.defer(() => Promise.all(all.map((cache) => cache.close())))

    for (const [table, name] of entityTags.namesByTable) {
      const subscription = changeFeed.subscribe(table, (ids, announcement) => {
        const tags = entityTags.clearedBy(name, ids)
        this.flights.spoil(undefined, tags, true)
        for (const cache of all) cache.invalidate(tags, announcement && `${announcement}:${table}`)
      })
      this.#resources.use(subscription)
    }

    const memory = chosen.map(({ provider }) => provider).find((provider) => provider instanceof MemoryProvider)
    if (memory) {
      this.#relay = new MemoryRelay(changeFeed, (clearing) => {
        if (clearing) {
          this.flights.spoil(clearing.key, clearing.tags ?? [], clearing.options?.autoInvalidate === true)
          void memory.clear(clearing)
        } else {
          memory.clearAll()
        }
      })
      metrics.gauge({
        name: "cache_memory_items",
        help: "What the memory cache holds.",
        labels: ["kind"],
        read: () => Object.entries(memory.size).map(([kind, count]) => [{ kind }, count]),
      })
    }
    metrics.gauge({
      name: "cache_up",
      help: "0 while a cache is down and bypassed.",
      labels: ["provider"],
      read: () => all.map(({ id, isDown }) => [{ provider: id }, Number(!isDown)]),
    })
  }

  async open(): Promise<void> {
    const onError = (err: unknown): void => this.#dependencies.logger.error({ err }, "A cache could not be retried")
    for (const cache of this.#all) {
      await cache.open()
      this.#resources.use(repeat(RETRY_MILLISECONDS, () => cache.recover(), onError))
    }
  }

  targetsOf(providers: Lookup["providers"]): Target[] {
    if (providers.length === 0) return this.#all.slice(0, 1).map((cache) => ({ cache }))
    return providers.flatMap(({ id, ttl }) => {
      // Refuses an unknown id, and names the known ones.
      this.#dependencies.providers.get(id)
      return this.#all.filter((cache) => cache.id === id).map((cache) => ({ cache, ttl }))
    })
  }

  /** With no provider named, it clears them all. */
  async clear(clearing: Clearing, providers: Lookup["providers"]): Promise<void> {
    const caches = providers.length === 0 ? this.#all : this.targetsOf(providers).map(({ cache }) => cache)
    this.flights.spoil(clearing.key, clearing.tags ?? [], clearing.options?.autoInvalidate === true)
    await Promise.all(caches.map((cache) => cache.clear(clearing)))
    if (caches.some(({ id }) => id === "memory")) await this.#relay?.send(clearing)
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#resources[Symbol.asyncDispose]()
  }
}
