/** Long enough for every instance to hear of a change. A later one only clears a second time. */
export const CHANGE_MEMORY_SECONDS = 2

/**
 * A cache server that all instances share. Keys and tags are printable ASCII, short enough for Memcached. A tag has a
 * random version for as long as it is stored, so a tag that was cleared, evicted or lost never vouches for old entries.
 */
export interface Store extends AsyncDisposable {
  open(onLost: (reason?: Error) => void): Promise<void>
  read(keys: string[]): Promise<(string | undefined)[]>
  write(key: string, text: string, seconds: number): Promise<void>
  /** Removes keys or tags, unless all of `marks` are there, and leaves the marks for a moment. */
  remove(keys: string[], marks: string[]): Promise<void>
  versionsOf(tags: string[]): Promise<(string | undefined)[]>
  /** Makes the tags last at least that long, lists `member` under each, and answers with their versions. */
  join(tags: string[], seconds: number, member?: string): Promise<string[]>
  /** May include keys that have since lost the tag. */
  membersOf(tag: string): Promise<string[]>
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size))
}
