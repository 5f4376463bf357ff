export interface Claim {
  /** Sorted, and without repeats. */
  keys: readonly string[]
  ownerId: string
  /** Keys that these owners hold stay theirs, and do not stand in the way. */
  enclosingOwnerIds: readonly string[]
  leaseMilliseconds: number
}

/** The lease that an heir starts with. */
export const HEIR_LEASE_MILLISECONDS = 10_000

/** Where leases are kept. A provider never waits: the service does that. */
export interface LockProvider extends AsyncDisposable {
  /**
   * Grants all of the keys or none, and returns those that neither the owner nor an enclosing one held
   * before. Keys of `predecessorId` count as free.
   */
  tryAcquire(claim: Claim, predecessorId?: string): Promise<string[] | undefined>
  /** Extends the owner's leases, and says whether every key is still its own or an enclosing owner's. */
  renew(claim: Claim): Promise<boolean>
  /** Frees those of the keys (or all) that the owner holds, or passes them to `heirId`. Returns them. */
  release(keys: readonly string[] | "all", ownerId: string, heirId?: string): Promise<string[]>
}
