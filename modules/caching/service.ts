import type {
  CacheClearing,
  CacheEntry,
  CacheLookup,
  ICachingModuleService,
  ICachingProviderService,
  ProviderChoice,
} from "../../framework/caching/caching.js"
import { validate, type InfrastructureDependencies } from "../../framework/index.js"
import { Caches, type Target } from "./caches.js"
import { computeKey } from "./compute-key.js"
import { EntityTags } from "./entity-tags.js"
import { Flight } from "./flights.js"
import { Entry, Lookup } from "./input.js"
import { isAutomatic } from "./providers/provider.js"
import { isTooLarge } from "./too-large.js"

export class CachingService implements ICachingModuleService, AsyncDisposable {
  readonly #dependencies: InfrastructureDependencies
  readonly #entityTags: EntityTags
  readonly #caches: Caches
  readonly #reads: { inc(labels: { provider: string; result: string }): void }

  constructor(dependencies: InfrastructureDependencies, options: unknown) {
    this.#dependencies = dependencies
    this.#entityTags = new EntityTags(dependencies.project)
    this.#caches = new Caches(dependencies, options, this.#entityTags)
    this.#reads = dependencies.metrics.counter({
      name: "cache_reads_total",
      help: "Look-ups in a cache.",
      labels: ["provider", "result"],
    })
  }

  computeKey(input: unknown): Promise<string> {
    return Promise.resolve(input).then(computeKey)
  }

  async get<Data>(lookup: CacheLookup & ProviderChoice): Promise<Data | null> {
    return (await this.#find(validate(Lookup, lookup, "the look-up"))) as Data | null
  }

  async set(given: CacheEntry & ProviderChoice): Promise<void> {
    const entry = validate(Entry, given, "the entry")
    const targets = this.#caches.targetsOf(entry.providers)
    const { json, tags: found } = this.#entityTags.serialize(given.data)
    const tags = this.#entityTags.complete([...entry.tags, ...found])
    const write = (): Promise<unknown> => {
      this.#caches.flights.spoil(entry.key, [], false)
      const data: unknown = JSON.parse(json)
      return Promise.all(targets.map((target) => target.cache.set({ ...settingsFor(target, entry), tags, data })))
    }
    // Records that a transaction has read may be its own uncommitted work.
    const transaction = this.#dependencies.database.currentTransaction
    if (transaction && tags.some(this.#entityTags.has)) transaction.afterCommit(write)
    else await write()
  }

  async clear(given: CacheClearing & ProviderChoice): Promise<void> {
    const { key, tags, options, providers } = validate(Lookup, given, "the clearing")
    const clearing = { key, tags, options: options.autoInvalidate ? options : undefined }
    await this.#caches.clear(clearing, providers)
    // Until the commit, others still read what this is meant to clear, and may cache it again.
    this.#dependencies.database.currentTransaction?.afterCommit(() => this.#caches.clear(clearing, providers))
  }

  async getOrSet<Data>(given: Omit<CacheEntry, "data"> & ProviderChoice, load: () => Promise<Data>): Promise<Data> {
    const entry = validate(Entry, given, "the entry")
    const { database, changeFeed } = this.#dependencies
    // A transaction sees its own uncommitted writes, which nobody else may.
    const isPrivate = database.currentTransaction !== undefined
    const cached = isPrivate ? null : await this.#find(entry)
    if (cached !== null) return cached as Data

    entry.tags = this.#entityTags.complete(entry.tags)
    const json =
      isPrivate || (isAutomatic(entry) && !changeFeed.isFresh)
        ? this.#entityTags.serialize(await load()).json
        : await this.#caches.flights.share(
            JSON.stringify([entry.key, entry.providers]),
            () => new Flight(entry.key, entry.tags, isAutomatic(entry)),
            (flight) => this.#loadAndKeep(entry, flight, load),
          )
    return JSON.parse(json) as Data
  }

  getProvider(id: string): ICachingProviderService {
    return this.#dependencies.providers.get(id) as ICachingProviderService
  }

  onApplicationStart(): Promise<void> {
    return this.#caches.open()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#caches[Symbol.asyncDispose]()
  }

  async #find({ key, tags, providers }: Lookup): Promise<unknown> {
    const distrusts = this.#dependencies.changeFeed.isFresh ? undefined : this.#entityTags.has
    for (const { cache } of this.#caches.targetsOf(providers)) {
      const data = await cache.get(key === undefined ? { tags, distrusts } : { key, distrusts })
      this.#reads.inc({ provider: cache.id, result: data === null ? "miss" : "hit" })
      if (data !== null) return data
    }
    return null
  }

  async #loadAndKeep(entry: Entry, flight: Flight, load: () => Promise<unknown>): Promise<string> {
    const targets = this.#caches.targetsOf(entry.providers)
    const claims = await Promise.all(targets.map((target) => target.cache.claim(settingsFor(target, entry))))
    const { json, tags: found } = this.#entityTags.serialize(await load())
    const tags = this.#entityTags.complete([...entry.tags, ...found])
    flight.dependOn(tags)

    const isWanted = (): boolean => !flight.isSpoiled && json !== "null"
    const writes = targets.map(async (target, at) => {
      const claim = claims[at]
      if (claim)
        await target.cache.set({ ...settingsFor(target, entry), tags, data: JSON.parse(json), claim }, isWanted)
    })
    await Promise.all(writes).catch((error: unknown) => {
      if (!isTooLarge(error)) throw error
    })
    return json
  }
}

function settingsFor({ cache, ttl }: Target, entry: Entry): Omit<CacheEntry, "data"> {
  const { key, tags } = entry
  return { key, tags, ttl: ttl ?? entry.ttl ?? cache.ttl, options: { autoInvalidate: isAutomatic(entry) } }
}
