export type LockKeys = string | readonly string[]

export interface LockOptions {
  /** Seconds to wait for the keys before a `conflict` error. Default: 5. With 0 there is one try. */
  timeout?: number
  /** Who holds the keys. An owner may take its own keys again, from any process. */
  ownerId?: string
  /** Seconds after which the keys are free whatever the holder does. Without it, the lease is renewed. */
  expire?: number
  /** Seconds for which the keys stay taken after the process that renews them has died. Default: 10. */
  lease?: number
}

/** Disposal releases the keys that this lock took, and leaves those that it only entered again. */
export interface Lock extends AsyncDisposable {
  readonly keys: readonly string[]
  readonly ownerId: string
  /** Aborts when the keys may have passed to someone else. */
  readonly signal: AbortSignal
}

/**
 * Several keys are taken all or none. Taking and waiting use no pooled connection. A release inside a
 * transaction takes effect when that ends, so the next holder sees what this one wrote.
 */
export interface ILockingModule {
  /** Runs `job` under the lock. Whatever it calls may lock the same keys again. */
  execute<Result>(keys: LockKeys, job: (signal: AbortSignal) => Promise<Result>, options?: LockOptions): Promise<Result>
  /** For `await using`. */
  lock(keys: LockKeys, options?: LockOptions): Promise<Lock>
  /** Holds the keys until `release`. Inside `actAs`, the owner defaults to the one acting. */
  acquire(keys: LockKeys, options?: LockOptions): Promise<Lock>
  /** Frees those of the keys that the owner holds, and says whether that was all of them. */
  release(keys: LockKeys, options?: Pick<LockOptions, "ownerId">): Promise<boolean>
  /** Frees every key that the owner holds, whichever process took it. */
  releaseAll(options: { ownerId: string }): Promise<void>
  /**
   * Runs `work` on behalf of an owner. Calls nest: keys held by any enclosing owner let `work` in, and
   * stay with that owner when `work` releases them.
   */
  actAs<Result>(ownerId: string, work: () => Result): Result
}

export interface ILockingModuleService extends ILockingModule {
  /** The same methods on `postgres` or `redis`, whichever is the default. */
  getProvider(id: string): ILockingModule
}

declare module "../container/container.js" {
  interface Registrations {
    locking: ILockingModuleService
  }
}
