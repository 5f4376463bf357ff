import type {
  CacheClearing,
  CacheEntry,
  CacheLookup,
  ICachingProviderService,
} from "../../../framework/caching/caching.js"

export const DEFAULT_TTL_SECONDS = 3600

/** The version of each tag at some moment. Clearing a tag ends its version. */
export type Claim = ReadonlyMap<string, string>

export interface Lookup extends CacheLookup {
  /** An entry that writes invalidate counts as a miss if it has such a tag. */
  distrusts?: (tag: string) => boolean
}

export interface Entry extends CacheEntry {
  /** Taken before the data was read. If a tag has been cleared since, by any process, the entry is never served. */
  claim?: Claim
}

export interface Clearing extends CacheClearing {
  /** Every instance hears these changes. If another has cleared for all of them, nothing is left to do. */
  changeIds?: string[]
}

/** What the module asks of a provider beyond the public contract. */
export interface Provider extends ICachingProviderService {
  get(lookup: Lookup): Promise<unknown>
  set(entry: Entry): Promise<void>
  clear(clearing: Clearing): Promise<void>
  claim?(entry: Omit<CacheEntry, "data">): Promise<Claim>
  /** Rejects only for a fault of setup. `onLost` is told when the connection breaks. */
  open?(onLost: (reason?: Error) => void): Promise<void>
}

export function isAutomatic({ options }: Pick<CacheEntry, "options">): boolean {
  return options?.autoInvalidate ?? true
}
