import { ModuleProvider, Modules, type CacheEntry, type ICachingProviderService } from "medusa-like"
import type { TestApp, TestAppOptions } from "medusa-like/testing"
import { vi } from "vitest"
import { openBookshop } from "./bookshop.js"
import { lacks, startMemcached, startRedis } from "./cache-servers.js"

/** The least that a project's own provider can be. */
export class MapProvider implements ICachingProviderService {
  static identifier = "map"
  readonly entries = new Map<string, CacheEntry & { until: number }>()

  constructor(readonly cradle: { clock: { now(): Date } }) {}

  async get({ key, tags = [] }: { key?: string; tags?: string[] }) {
    const live = (entry?: { until: number }) => entry && entry.until > this.cradle.clock.now().getTime()
    if (key) return live(this.entries.get(key)) ? structuredClone(this.entries.get(key)!.data) : null
    const found = this.#tagged(tags).filter(live)
    return found.length > 0 ? found.map(({ data }) => structuredClone(data)) : null
  }

  async set(entry: CacheEntry) {
    this.entries.set(entry.key, { ...entry, until: this.cradle.clock.now().getTime() + entry.ttl! * 1000 })
  }

  async clear({ key, tags = [], options }: { key?: string; tags?: string[]; options?: object }) {
    if (key) this.entries.delete(key)
    for (const entry of this.#tagged(tags))
      if (!options || entry.options?.autoInvalidate) this.entries.delete(entry.key)
  }

  #tagged(tags: string[]) {
    return [...this.entries.values()].filter((entry) => entry.tags?.some((tag) => tags.includes(tag)))
  }
}

/** The bookshop, with these options for its caching module. */
export const cachingWith = (options: Record<string, unknown>): TestAppOptions => ({
  config: {
    modules: [
      { resolve: "./src/modules/library" },
      { resolve: "./src/modules/supplier" },
      { resolve: "medusa-like/caching", options },
    ],
  },
})

export const onMemcached = (options: object) =>
  cachingWith({ providers: [{ resolve: "medusa-like/caching-memcached", options }] })

const onRedis = (redisUrl: string) =>
  cachingWith({ providers: [{ resolve: "medusa-like/caching-redis", options: { redisUrl } }] })

export const onOwn = (Provider: typeof MapProvider = MapProvider) =>
  cachingWith({ providers: [{ resolve: ModuleProvider(Modules.CACHING, { services: [Provider] }), is_default: true }] })

export const SHARED_PROVIDERS = [
  { name: "redis", isMissing: lacks("redis-server"), start: startRedis, optionsFor: onRedis },
  {
    name: "memcached",
    isMissing: lacks("memcached"),
    start: startMemcached,
    optionsFor: (url: string) => onMemcached({ serverUrls: [url] }),
  },
]

export const ALL_PROVIDERS = [
  { name: "memory", isMissing: false, start: undefined, optionsFor: () => cachingWith({}) },
  { name: "a project's own", isMissing: false, start: undefined, optionsFor: () => onOwn() },
  ...SHARED_PROVIDERS,
]

export const cachingOf = (app: TestApp) => app.container.resolve(Modules.CACHING)

/** Two instances on one database. */
export async function openTwo(options: TestAppOptions) {
  const here = await openBookshop(options)
  const there = await openBookshop({ ...options, databaseUrl: here.databaseUrl })
  return [here, there]
}

export const eventually = <Result>(check: () => Promise<Result>) => vi.waitFor(check, { timeout: 15_000, interval: 20 })

/** Waits until every instance has heard of all that is committed, and trusts its cache. */
export async function inStep(...apps: TestApp[]) {
  const feeds = apps.map((app) => app.container.resolve("changeFeed"))
  for (const feed of feeds) {
    let isHeard = false
    await using _subscription = feed.subscribe("test", () => (isHeard = true))
    await (feeds.find((other) => other !== feed) ?? feed).publish("test", null)
    await vi.waitUntil(() => isHeard && feed.isFresh, { timeout: 15_000, interval: 5 })
  }
}

/** A load that has read its value and answers only when told to. */
export function pausedLoad<Value>(read: () => Promise<Value>) {
  let resume = () => {}
  const resumed = new Promise<void>((resolve) => (resume = resolve))
  let onRead = () => {}
  const hasRead = new Promise<void>((resolve) => (onRead = resolve))
  const load = async () => {
    const value = await read()
    onRead()
    return resumed.then(() => value)
  }
  return { load, hasRead, resume }
}
