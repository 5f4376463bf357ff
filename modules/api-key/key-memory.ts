import { LRUCache } from "lru-cache"

const MAX_KEYS = 100_000

/** Holds one small fact for each of the keys that were used last. */
export function keyMemory<Fact extends string | number | true>(): LRUCache<string, Fact> {
  // With `max`, all the slots would be allocated at start.
  return new LRUCache({ maxSize: MAX_KEYS, sizeCalculation: () => 1 })
}
