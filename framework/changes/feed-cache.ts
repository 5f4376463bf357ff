import { LRUCache } from "lru-cache"
import type { Database } from "../database/database.js"
import type { ChangeFeed } from "./change-feed.js"

export interface FeedCacheOptions {
  database: Database
  changeFeed: ChangeFeed
  /** A change under any of these empties the cache. */
  topics: readonly string[]
  maxEntries: number
}

/** A bounded cache of database reads that is never more than a second behind any process. */
export class FeedCache<Value> {
  // Promises are stored, so concurrent misses load once, and a load that races with a change is dropped with the rest.
  readonly #entries: LRUCache<string, Promise<Value>>
  readonly #options: FeedCacheOptions

  constructor(options: FeedCacheOptions) {
    this.#options = options
    this.#entries = new LRUCache({ max: options.maxEntries })
    for (const topic of options.topics) options.changeFeed.subscribe(topic, () => this.#entries.clear())
  }

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const { database, changeFeed } = this.#options
    // A transaction sees its own uncommitted writes, which nobody else may.
    if (!changeFeed.isFresh || database.currentTransaction) return load()
    const cached = this.#entries.get(key)
    if (cached) return cached
    const loading = load()
    this.#entries.set(key, loading)
    loading.catch(() => this.#entries.peek(key) === loading && this.#entries.delete(key))
    return loading
  }
}
