import { AsyncLocalStorage } from "node:async_hooks"
import type { Database } from "../../framework/database/database.js"
import { MedusaError, messageOf } from "../../framework/errors.js"
import { generateId } from "../../framework/ids.js"
import type { ILockingModule, Lock, LockKeys, LockOptions } from "../../framework/locking/locking.js"
import type { Logger } from "../../framework/logger.js"
import { type Grant, Holdings } from "./holdings.js"
import { listOf, storedKeys, storedName, timesOf } from "./lock-request.js"
import type { LockProvider } from "./providers/lock-provider.js"
import { WaitingLines } from "./waiting-lines.js"

interface Context {
  enclosingOwnerIds: readonly string[]
  actingOwnerId?: string | undefined
}

/** Prefixes of the owners made up for callers who name none. */
const SCOPED = "scoped"
const UNNAMED = "unnamed"

/** Locks, whichever provider keeps them. */
export class Locks implements ILockingModule, AsyncDisposable {
  readonly #context = new AsyncLocalStorage<Context>()
  readonly #lines = new WaitingLines()
  readonly #holdings: Holdings
  readonly #logger: Logger

  constructor(provider: LockProvider, database: Database, logger: Logger) {
    this.#holdings = new Holdings(provider, database)
    this.#logger = logger
  }

  async execute<Result>(
    keys: LockKeys,
    job: (signal: AbortSignal) => Promise<Result>,
    options: LockOptions = {},
  ): Promise<Result> {
    await using lock = await this.lock(keys, options)
    return await this.#enter(lock.ownerId, this.#context.getStore()?.actingOwnerId, () => job(lock.signal))
  }

  lock(keys: LockKeys, options: LockOptions = {}): Promise<Lock> {
    return this.#take(keys, options.ownerId, SCOPED, options)
  }

  acquire(keys: LockKeys, options: LockOptions = {}): Promise<Lock> {
    return this.#take(keys, options.ownerId ?? this.#context.getStore()?.actingOwnerId, UNNAMED, options)
  }

  async release(keys: LockKeys, options: Pick<LockOptions, "ownerId"> = {}): Promise<boolean> {
    const stored = storedKeys(keys)
    const ownerId = options.ownerId ?? this.#context.getStore()?.actingOwnerId
    const owners =
      ownerId === undefined
        ? this.#holdings.ownersOf(stored).filter((owner) => owner.startsWith(`${UNNAMED}_`))
        : [storedName(ownerId)]
    const freed = await Promise.all(owners.map((owner) => this.#holdings.release(stored, owner)))
    return freed.flat().length === stored.length
  }

  async releaseAll({ ownerId }: { ownerId: string }): Promise<void> {
    await this.#holdings.release("all", storedName(ownerId))
  }

  actAs<Result>(ownerId: string, work: () => Result): Result {
    return this.#enter(ownerId, ownerId, work)
  }

  /** A named owner's locks are left to their lease, because it may carry on in another process. */
  async [Symbol.asyncDispose](): Promise<void> {
    const madeUp = this.#holdings.ownersOf("all").filter((id) => [SCOPED, UNNAMED].includes(id.split("_")[0] ?? ""))
    await Promise.allSettled(madeUp.map((ownerId) => this.#holdings.release("all", ownerId)))
    this.#holdings.stopRenewing()
    this.#context.disable()
  }

  #enter<Result>(ownerId: string, actingOwnerId: string | undefined, work: () => Result): Result {
    const enclosingOwnerIds = [...(this.#context.getStore()?.enclosingOwnerIds ?? []), storedName(ownerId)]
    return this.#context.run({ enclosingOwnerIds, actingOwnerId }, work)
  }

  async #take(keys: LockKeys, namedOwner: string | undefined, prefix: string, options: LockOptions): Promise<Lock> {
    const { timeoutMilliseconds, leaseMilliseconds, isRenewed } = timesOf(options)
    const ownerId = namedOwner ?? generateId(prefix)
    const enclosingOwnerIds = this.#context.getStore()?.enclosingOwnerIds ?? []
    const claim = { keys: storedKeys(keys), ownerId: storedName(ownerId), enclosingOwnerIds, leaseMilliseconds }
    const mayPass = namedOwner !== undefined || enclosingOwnerIds.length > 0 || this.#holdings.isHeir
    const grant = await this.#lines.wait(claim.keys, { timeoutMilliseconds, mayPass }, () =>
      this.#holdings.tryTake(claim, isRenewed),
    )
    if (!grant) throw notObtained(listOf(keys))

    let disposal: Promise<void> | undefined
    return {
      keys: listOf(keys),
      ownerId,
      signal: grant.lease.signal,
      [Symbol.asyncDispose]: () => (disposal ??= this.#giveBack(grant, claim.ownerId)),
    }
  }

  async #giveBack({ lease, taken }: Grant, ownerId: string): Promise<void> {
    // A key that this lock no longer has may since have gone to another lock of the same owner.
    const stillHeld = new Set(lease.keys)
    const keys = taken.filter((key) => stillHeld.has(key))
    lease.drop("all")
    if (keys.length === 0) return
    // The work is done, and must not look failed.
    await this.#holdings.release(keys, ownerId).catch((error: unknown) => {
      this.#logger.warn({ reason: messageOf(error) }, "A lock could not be released, and lasts until its lease ends")
    })
  }
}

function notObtained(keys: readonly string[]): MedusaError {
  const names = keys.slice(0, 3).map((key) => JSON.stringify(key.slice(0, 100)))
  const message = `Another operation holds the lock on ${names.join(", ")}${keys.length > 3 ? ", …" : ""}. Try again.`
  return new MedusaError("conflict", message, "lock_not_obtained")
}
