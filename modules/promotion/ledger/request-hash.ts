import { createHash } from "node:crypto"

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
}

/** Equal for two requests that differ only in the order of their keys. It is stored, so it must never change. */
export function requestHashOf(request: object): string {
  return createHash("sha256").update(JSON.stringify(request, withSortedKeys)).digest("base64url")
}
