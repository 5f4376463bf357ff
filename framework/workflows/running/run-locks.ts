import type { MedusaContainer } from "../../container/container.js"
import { MedusaError } from "../../errors.js"
import type { ILockingModule, LockKeys } from "../../locking/locking.js"

export interface LockRequest {
  key: LockKeys
  /** Seconds to wait for the lock. Default: 5. */
  timeout?: number
  /** Seconds after which the lock is free though the run goes on. */
  ttl?: number
}

interface Hold {
  /** The prefix of the workflow that asked. */
  holder: string
  keys: string[]
  request: LockRequest
  /** Absent until this process has taken the keys. */
  lost?: AbortSignal
}

/** Longer than a recovery takes, so that nobody gets in between a crash and it. */
const DURABLE_LEASE_SECONDS = 30

const keysOf = (request: LockRequest): string[] => [request.key].flat()

/** A lock with a `ttl` is meant to run out. */
const isInDoubt = (hold: Hold): boolean => hold.request.ttl === undefined && (hold.lost?.aborted ?? true)

/** The locks of one run. A key stays taken while the workflow or any of its children holds it. */
export class RunLocks {
  #holds: Hold[] = []
  #hasLocked = false

  constructor(
    private readonly container: MedusaContainer,
    private readonly ownerId: string,
    private readonly isDurable: boolean,
  ) {}

  get #locking(): ILockingModule {
    return this.container.resolve("locking")
  }

  async acquire(holder: string, request: LockRequest): Promise<void> {
    const hold = { holder, request, keys: keysOf(request) }
    await this.#take(hold)
    this.#holds.push(hold)
  }

  /** Without a request, releases all that the holder has. */
  async release(holder: string, request?: LockRequest): Promise<void> {
    const freed = this.#drop(holder, request)
    if (freed.length > 0) await this.#locking.release(freed, { ownerId: this.ownerId })
  }

  /** Notes what a lock step did before the run was resumed. */
  replay(effect: "acquire" | "release", holder: string, request: LockRequest): void {
    this.#hasLocked = true
    if (effect === "release") this.#drop(holder, request)
    else this.#holds.push({ holder, request, keys: keysOf(request) })
  }

  get isInDoubt(): boolean {
    return this.#holds.some(isInDoubt)
  }

  /** Takes again the keys that a resumed run held, or that it has lost. */
  async retake(): Promise<void> {
    for (const hold of this.#holds.filter(isInDoubt)) await this.#take(hold)
  }

  /**
   * Keeps the keys of a run that now waits, whatever becomes of this process. Says whether there are any. A key that
   * cannot be had now is left to `retake`, before the next step.
   */
  async keepFor(seconds: number): Promise<boolean> {
    const lasting = this.#holds.filter((hold) => hold.request.ttl === undefined)
    for (const { keys } of lasting) {
      await this.#locking
        .acquire(keys, { ownerId: this.ownerId, timeout: 0, expire: seconds })
        .catch((err: unknown) => {
          this.container.resolve("logger").warn({ err, run_id: this.ownerId }, "A waiting workflow's lock was not kept")
        })
    }
    return lasting.length > 0
  }

  assertHeld(): void {
    if (this.isInDoubt) throw new MedusaError("conflict", "The workflow lost its lock. Try again.", "lock_lost")
  }

  /** Lets `work` enter the run's locks. */
  actAsOwner<Result>(work: () => Result): Result {
    return this.#hasLocked ? this.#locking.actAs(this.ownerId, work) : work()
  }

  /** A failure is only logged: the run's outcome stands, and the lease frees the keys. */
  async releaseAll(): Promise<void> {
    if (!this.#hasLocked) return
    this.#holds = []
    await this.#locking.releaseAll({ ownerId: this.ownerId }).catch((err: unknown) => {
      this.container.resolve("logger").warn({ err, run_id: this.ownerId }, "A workflow's locks were not released")
    })
  }

  async #take(hold: Hold): Promise<void> {
    this.#hasLocked = true
    const { timeout, ttl } = hold.request
    const options = {
      ownerId: this.ownerId,
      timeout,
      expire: ttl,
      lease: this.isDurable ? DURABLE_LEASE_SECONDS : undefined,
    }
    hold.lost = (await this.#locking.acquire(hold.keys, options)).signal
  }

  /** Returns the keys that nobody in the run holds any more. */
  #drop(holder: string, request: LockRequest | undefined): string[] {
    const own = this.#holds.filter((hold) => hold.holder === holder)
    const named = request && new Set(keysOf(request))
    // A child that ended before a resume has released its keys, and a later step may have taken them again.
    const dropped = own
      .filter((hold) => named ?? hold.lost)
      .flatMap((hold) => hold.keys)
      .filter((key) => named?.has(key) ?? true)
    for (const hold of own) hold.keys = named ? hold.keys.filter((key) => !named.has(key)) : []
    this.#holds = this.#holds.filter((hold) => hold.keys.length > 0)
    const kept = new Set(this.#holds.flatMap((hold) => hold.keys))
    return [...new Set(dropped)].filter((key) => !kept.has(key))
  }
}
