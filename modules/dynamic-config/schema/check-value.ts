import type { FieldType } from "../snapshot.js"

const MAX_TEXT_LENGTHS = { "short-text": 2000, "long-text": 100_000, file: 2000 }
/** A storefront puts it in `href` or `src`, where another scheme could run a script. */
const FILE_ADDRESS = /^$|^(https?:\/\/|\/)[^\p{Cc}]*$/iu

/** Why a field of this type cannot hold the value, if it cannot. */
export function problemWith(type: FieldType, value: unknown): string | undefined {
  if (type === "object") return "expected no value, since each of its fields has a key of its own"
  if (type === "array") {
    return Array.isArray(value) && value.length === 0 ? undefined : "expected a key for each item, or [] for no items"
  }
  if (type === "boolean") return typeof value === "boolean" ? undefined : "expected true or false"
  if (type === "number") return Number.isFinite(value) ? undefined : "expected a number"
  if (typeof value !== "string") return "expected text"
  if (value.length > MAX_TEXT_LENGTHS[type]) return `expected at most ${MAX_TEXT_LENGTHS[type]} characters`
  if (type === "file" && !FILE_ADDRESS.test(value)) return "expected an address that starts with http://, https:// or /"
  return undefined
}

export function isBlank(value: unknown): boolean {
  return typeof value === "string" ? value.trim() === "" : Array.isArray(value)
}
