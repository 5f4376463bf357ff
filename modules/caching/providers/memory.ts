import { LRUCache } from "lru-cache"
import type { CacheClearing, CacheEntry } from "../../../framework/caching/caching.js"
import { inBackground, type Clock } from "../../../framework/index.js"
import { tooLarge } from "../too-large.js"
import { DEFAULT_TTL_SECONDS, isAutomatic, type Lookup, type Provider } from "./provider.js"

/** Roughly what the maps spend on an entry, and on each of its tags. */
const OVERHEAD_BYTES = 200
/** A longer timer would fire at once. */
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 2

interface Stored {
  json: string
  tags: readonly string[]
  isAutomatic: boolean
  expiresAt: number
}

export class MemoryProvider implements Provider, AsyncDisposable {
  readonly #entries: LRUCache<string, Stored>
  readonly #keysByTag = new Map<string, Set<string>>()
  readonly #clock: Clock

  constructor(clock: Clock, maxBytes: number) {
    this.#clock = clock
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      ttl: DEFAULT_TTL_SECONDS * 1000,
      ttlAutopurge: true,
      dispose: ({ tags }, key) => this.#unlist(key, tags),
    })
  }

  get size(): { entries: number; tags: number } {
    return { entries: this.#entries.size, tags: this.#keysByTag.size }
  }

  get({ key, tags = [], distrusts }: Lookup): Promise<unknown> {
    const now = this.#clock.now().getTime()
    const found = (key === undefined ? this.#keysOf(tags) : [key]).flatMap((one): unknown[] => {
      const stored = this.#entries.get(one)
      if (!stored || stored.expiresAt <= now) return []
      return distrusts && stored.isAutomatic && stored.tags.some(distrusts) ? [] : [JSON.parse(stored.json)]
    })
    return Promise.resolve(found.length === 0 ? null : key === undefined ? found : found[0])
  }

  set(entry: CacheEntry): Promise<void> {
    const { key, data, ttl = DEFAULT_TTL_SECONDS } = entry
    const [json, tags] = [JSON.stringify(data ?? null), [...(entry.tags ?? [])]]
    const size = [json, key, ...tags].reduce((sum, text) => sum + Buffer.byteLength(text) + OVERHEAD_BYTES, 0)
    this.#entries.delete(key)
    if (size > this.#entries.maxSize) return Promise.reject(tooLarge(`${this.#entries.maxSize} bytes`))

    const stored = { json, tags, isAutomatic: isAutomatic(entry), expiresAt: this.#clock.now().getTime() + ttl * 1000 }
    const milliseconds = Math.min(Math.ceil(ttl * 1000), MAX_TIMER_MILLISECONDS)
    // The expiry timer must not keep the caller's request alive.
    inBackground(() => this.#entries.set(key, stored, { size, ttl: milliseconds }))
    for (const tag of tags) this.#keysByTag.set(tag, (this.#keysByTag.get(tag) ?? new Set<string>()).add(key))
    return Promise.resolve()
  }

  clear({ key, tags = [], options }: CacheClearing): Promise<void> {
    if (key !== undefined) this.#entries.delete(key)
    for (const tagged of this.#keysOf(tags)) {
      if (!options?.autoInvalidate || this.#entries.peek(tagged)?.isAutomatic) this.#entries.delete(tagged)
    }
    return Promise.resolve()
  }

  clearAll(): void {
    this.#entries.clear()
  }

  [Symbol.asyncDispose](): Promise<void> {
    this.clearAll()
    return Promise.resolve()
  }

  #keysOf(tags: readonly string[]): string[] {
    return [...new Set(tags.flatMap((tag) => [...(this.#keysByTag.get(tag) ?? [])]))]
  }

  #unlist(key: string, tags: readonly string[]): void {
    for (const tag of tags) {
      const keys = this.#keysByTag.get(tag)
      keys?.delete(key)
      if (keys?.size === 0) this.#keysByTag.delete(tag)
    }
  }
}
