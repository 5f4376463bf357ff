import { MedusaError } from "../../framework/index.js"

export function tooLarge(limit: string): MedusaError {
  return new MedusaError(
    "payload_too_large",
    `data: too large to cache. The limit is ${limit}.`,
    "cache_entry_too_large",
  )
}

export function isTooLarge(error: unknown): boolean {
  return error instanceof MedusaError && error.code === "cache_entry_too_large"
}
