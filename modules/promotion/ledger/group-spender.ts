import { isDatabaseUnavailable } from "../../../framework/index.js"
import { Batcher } from "./batcher.js"
import type { LedgerDependencies } from "./dependencies.js"
import { spend, type SpendRequest } from "./spend.js"

const MAX_GROUP_SIZE = 50
/** One redemption that waits for a lock must not hold up the others for long. */
const GROUP_LOCK_TIMEOUT = "250ms"

export type GroupSpender = Batcher<SpendRequest, boolean>

/**
 * Commits the redemptions that arrive together in one transaction, so that a busy counter is locked once for all.
 * The answer is false, and nothing is stored, if any one of them meets an obstacle. Each must then try alone.
 */
export function groupSpender(dependencies: LedgerDependencies): GroupSpender {
  return new Batcher(async (requests) => {
    const isSpent = await dependencies.database
      .transaction(() => spend(dependencies, requests, { lockTimeout: GROUP_LOCK_TIMEOUT }))
      .then(
        ({ outcome }) => outcome === "spent",
        (error: unknown) => {
          // Only a lost connection leaves it unknown whether they were committed.
          if (isDatabaseUnavailable(error)) throw error
          return false
        },
      )
    return requests.map(() => isSpent)
  }, MAX_GROUP_SIZE)
}
