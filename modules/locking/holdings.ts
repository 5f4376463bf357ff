import type { Database } from "../../framework/database/database.js"
import type { Transaction } from "../../framework/database/transaction.js"
import { generateId } from "../../framework/ids.js"
import { Lease, type LeaseTerms } from "./lease.js"
import { type Claim, HEIR_LEASE_MILLISECONDS, type LockProvider } from "./providers/lock-provider.js"

export interface Grant {
  lease: Lease
  /** The keys that were free, as opposed to entered again. */
  taken: string[]
}

/** The leases that this process looks after. */
export class Holdings {
  readonly #provider: LockProvider
  readonly #database: Database
  readonly #leasesByOwner = new Map<string, Set<Lease>>()
  /** Keys released inside a transaction pass to an owner that stands for it, until it ends. */
  readonly #heirs = new WeakMap<Transaction, string>()

  constructor(provider: LockProvider, database: Database) {
    this.#provider = provider
    this.#database = database
  }

  /** Whether the ambient transaction has released keys, which it may take again. */
  get isHeir(): boolean {
    const transaction = this.#database.currentTransaction
    return transaction !== undefined && this.#heirs.has(transaction)
  }

  async tryTake(claim: Claim, isRenewed: boolean): Promise<Grant | undefined> {
    const transaction = this.#database.currentTransaction
    const askedAt = performance.now()
    const taken = await this.#provider.tryAcquire(claim, transaction && this.#heirs.get(transaction))
    return taken && { taken, lease: this.#keep({ claim, isRenewed, askedAt }) }
  }

  async release(keys: readonly string[] | "all", ownerId: string): Promise<string[]> {
    for (const lease of this.#leasesByOwner.get(ownerId) ?? []) lease.drop(keys)
    const transaction = this.#database.currentTransaction
    if (!transaction) return this.#provider.release(keys, ownerId)

    const heirId = this.#heirOf(transaction)
    const passed = await this.#provider.release(keys, ownerId, heirId)
    for (const key of passed) {
      const claim = { keys: [key], ownerId: heirId, enclosingOwnerIds: [], leaseMilliseconds: HEIR_LEASE_MILLISECONDS }
      this.#keep({ claim, isRenewed: true, askedAt: performance.now() })
    }
    return passed
  }

  /** The owners for whom this process looks after any of the keys, or any key at all. */
  ownersOf(keys: readonly string[] | "all"): string[] {
    const wanted = new Set(keys)
    const matches = (lease: Lease): boolean => keys === "all" || lease.keys.some((key) => wanted.has(key))
    return [...this.#leasesByOwner].filter(([, leases]) => [...leases].some(matches)).map(([ownerId]) => ownerId)
  }

  stopRenewing(): void {
    for (const leases of this.#leasesByOwner.values()) for (const lease of leases) lease.drop("all")
  }

  #keep(terms: LeaseTerms): Lease {
    const { ownerId } = terms.claim
    const leases = this.#leasesByOwner.get(ownerId) ?? new Set()
    const lease = new Lease(this.#provider, terms, () => {
      leases.delete(lease)
      if (leases.size === 0) this.#leasesByOwner.delete(ownerId)
    })
    this.#leasesByOwner.set(ownerId, leases.add(lease))
    return lease
  }

  #heirOf(transaction: Transaction): string {
    const known = this.#heirs.get(transaction)
    if (known !== undefined) return known
    const heirId = generateId("transaction")
    this.#heirs.set(transaction, heirId)
    transaction.afterEnd(() => this.release("all", heirId))
    return heirId
  }
}
