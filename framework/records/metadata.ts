import { isPlainObject } from "./values.js"

/** Merges one level deep. A key set to `""` is removed; `null` for the whole clears it. */
export function mergeMetadata(stored: unknown, changes: unknown): unknown {
  if (!isPlainObject(changes)) return changes
  const merged = Object.entries({ ...(isPlainObject(stored) ? stored : {}), ...changes })
  return Object.fromEntries(merged.filter(([key]) => changes[key] !== ""))
}
