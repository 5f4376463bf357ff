export interface CacheLookup {
  key?: string
  /** Without a key: every entry that has any of these, as a list. */
  tags?: string[]
}

export interface CacheEntry {
  key: string
  /** Stored as JSON. */
  data: unknown
  /** Seconds. */
  ttl?: number
  /** `Entity:id` and `Entity:list:*` are cleared by committed writes. */
  tags?: string[]
  options?: { autoInvalidate?: boolean }
}

export interface CacheClearing extends CacheLookup {
  /** With `autoInvalidate: true`, the tags spare the entries that were set with `autoInvalidate: false`. */
  options?: { autoInvalidate?: boolean }
}

/** What a `ModuleProvider(Modules.CACHING, …)` implements. A miss is `null`. */
export interface ICachingProviderService {
  get(lookup: CacheLookup): Promise<unknown>
  set(entry: CacheEntry): Promise<void>
  clear(clearing: CacheClearing): Promise<void>
}

export interface ProviderChoice {
  /** By id, in place of the default one. A read tries them in order. */
  providers?: (string | { id: string; ttl?: number })[]
}

export interface ICachingModuleService {
  /** A hash that does not depend on the order of properties. */
  computeKey(input: unknown): Promise<string>
  get<Data = unknown>(lookup: CacheLookup & ProviderChoice): Promise<Data | null>
  set(entry: CacheEntry & ProviderChoice): Promise<void>
  clear(clearing: CacheClearing & ProviderChoice): Promise<void>
  /**
   * On a miss, calls `load` once however many callers wait, and keeps its result unless a tag was cleared meanwhile.
   * Hit or miss, the answer has been through JSON.
   */
  getOrSet<Data>(entry: Omit<CacheEntry, "data"> & ProviderChoice, load: () => Promise<Data>): Promise<Data>
  getProvider(id: string): ICachingProviderService
}

declare module "../container/container.js" {
  interface Registrations {
    caching: ICachingModuleService
  }
}
