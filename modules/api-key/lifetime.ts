import type { ApiKeyDTO } from "./models/api-key.js"

export type Lifetime = Pick<ApiKeyDTO, "expires_at" | "revoked_at">

/** The instant from which a key is refused, in milliseconds since the epoch. */
export function endOf({ expires_at, revoked_at }: Lifetime): number {
  return Math.min(expires_at?.getTime() ?? Infinity, revoked_at?.getTime() ?? Infinity)
}

export function isUsable(key: Lifetime, now: Date): boolean {
  return now.getTime() < endOf(key)
}

export function isRevoked({ revoked_at }: Lifetime, now: Date): boolean {
  return revoked_at !== null && revoked_at <= now
}
