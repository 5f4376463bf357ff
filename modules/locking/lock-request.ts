import { createHash } from "node:crypto"
import { invalidData } from "../../framework/errors.js"
import type { LockKeys, LockOptions } from "../../framework/locking/locking.js"

const MAX_KEYS = 1000
const MAX_SECONDS = 7 * 24 * 60 * 60
const DEFAULT_TIMEOUT_SECONDS = 5
const DEFAULT_LEASE_SECONDS = 10
const STORABLE = /^[!-~]{1,200}$/
const HASHED = "sha256:"

export interface LockTimes {
  timeoutMilliseconds: number
  leaseMilliseconds: number
  isRenewed: boolean
}

/** Keys and owners may hold users' text of any length, so all but short, plain ones are stored as a hash. */
export function storedName(name: string): string {
  if (typeof name !== "string" || name === "") throw invalidData("A lock's keys and owner must be non-empty strings.")
  if (STORABLE.test(name) && !name.startsWith(HASHED)) return name
  return HASHED + createHash("sha256").update(name, "utf16le").digest("hex")
}

export function listOf(keys: LockKeys): readonly string[] {
  const list = Array.isArray(keys) ? (keys as string[]) : [keys as string]
  if (list.length > MAX_KEYS) throw invalidData(`A lock may have up to ${MAX_KEYS} keys, not ${list.length}.`)
  return list
}

export function storedKeys(keys: LockKeys): string[] {
  return [...new Set(listOf(keys).map(storedName))].sort()
}

function millisecondsOf(option: string, seconds: number, least: number): number {
  if (typeof seconds !== "number" || !(seconds >= least && seconds <= MAX_SECONDS)) {
    throw invalidData(`A lock's ${option} must be a number of seconds from ${least} to ${MAX_SECONDS}.`)
  }
  return Math.ceil(seconds * 1000)
}

export function timesOf({ timeout, expire, lease }: LockOptions): LockTimes {
  return {
    timeoutMilliseconds: millisecondsOf("timeout", timeout ?? DEFAULT_TIMEOUT_SECONDS, 0),
    leaseMilliseconds:
      expire === undefined
        ? millisecondsOf("lease", lease ?? DEFAULT_LEASE_SECONDS, 0.1)
        : millisecondsOf("expire", expire, 0.001),
    isRenewed: expire === undefined,
  }
}
