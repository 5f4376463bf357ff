import { createHash } from "node:crypto"
import { invalidData } from "../../framework/index.js"

const MAX_DEPTH = 200

/** Unlike JSON, it keeps apart a date and its text, NaN and null, and two different sets. */
function canonical(value: unknown, depth: number): string {
  if (depth > MAX_DEPTH) throw invalidData("A cache key cannot be computed from a value that contains itself.")
  if (typeof value === "function") throw invalidData("A cache key cannot be computed from a function.")
  if (typeof value === "string") return JSON.stringify(value)
  if (typeof value !== "object" || value === null) return `${typeof value}:${String(value)}`

  const inner = (part: unknown): string => canonical(part, depth + 1)
  if (Array.isArray(value)) return `[${value.map(inner).join()}]`
  if (value instanceof Set || value instanceof Map) return `<${[...value].map(inner).sort().join()}>`
  if (value instanceof RegExp) return `regexp:${inner(String(value))}`
  if ("toJSON" in value && typeof value.toJSON === "function") return `(${inner((value as Date).toJSON())})`
  const properties = Object.entries(value).filter(([, part]) => part !== undefined)
  return `{${properties.map(inner).sort().join()}}`
}

export function computeKey(input: unknown): string {
  return createHash("sha256").update(canonical(input, 0)).digest("hex")
}
