import { z } from "zod"
import { Disposer } from "../../framework/disposal.js"
import { type ModuleDependencies, parseSettings, repeat, SetupError } from "../../framework/index.js"
import type {
  ILockingModule,
  ILockingModuleService,
  Lock,
  LockKeys,
  LockOptions,
} from "../../framework/locking/locking.js"
import { connectRedis } from "../../framework/redis/connect-redis.js"
import { Locks } from "./locks.js"
import type { LockProvider } from "./providers/lock-provider.js"
import { PostgresLockProvider } from "./providers/postgres.js"
import { RedisLockProvider } from "./providers/redis.js"

const PRUNE_MILLISECONDS = 10 * 60 * 1000

const Options = z.strictObject({
  /** By default, Redis when `REDIS_URL` is set. */
  provider: z.enum(["postgres", "redis"]).optional(),
})

export class LockingService implements ILockingModuleService, AsyncDisposable {
  readonly #dependencies: ModuleDependencies
  readonly #resources = new Disposer()
  readonly #redis: RedisLockProvider | undefined
  readonly #locks: ILockingModule

  constructor(dependencies: ModuleDependencies, options: unknown) {
    const { configModule, database, logger } = (this.#dependencies = dependencies)
    const { redisUrl } = configModule
    const { provider = redisUrl ? "redis" : "postgres" } = parseSettings(
      Options,
      options,
      "the locking module's options",
    )
    if (provider === "redis" && !redisUrl) throw new SetupError("The locking provider redis needs REDIS_URL.")

    const postgres = new PostgresLockProvider(database)
    this.#add("postgres", postgres)
    const onPruneError = (err: unknown): void => logger.debug({ err }, "Expired locks could not be deleted")
    this.#resources.use(repeat(PRUNE_MILLISECONDS, () => postgres.prune(), onPruneError))
    if (redisUrl) {
      const redis = new RedisLockProvider(() => connectRedis(redisUrl, "locks", logger))
      this.#add("redis", redis)
      if (provider === "redis") this.#redis = redis
    }
    this.#locks = this.getProvider(provider)
  }

  execute<Result>(
    keys: LockKeys,
    job: (signal: AbortSignal) => Promise<Result>,
    options?: LockOptions,
  ): Promise<Result> {
    return this.#locks.execute(keys, job, options)
  }

  lock(keys: LockKeys, options?: LockOptions): Promise<Lock> {
    return this.#locks.lock(keys, options)
  }

  acquire(keys: LockKeys, options?: LockOptions): Promise<Lock> {
    return this.#locks.acquire(keys, options)
  }

  release(keys: LockKeys, options?: Pick<LockOptions, "ownerId">): Promise<boolean> {
    return this.#locks.release(keys, options)
  }

  releaseAll(options: { ownerId: string }): Promise<void> {
    return this.#locks.releaseAll(options)
  }

  actAs<Result>(ownerId: string, work: () => Result): Result {
    return this.#locks.actAs(ownerId, work)
  }

  getProvider(id: string): ILockingModule {
    return this.#dependencies.providers.get(id) as ILockingModule
  }

  /** Connects now, so that a missing package stops the start and not the first checkout. */
  async onApplicationStart(): Promise<void> {
    await this.#redis?.connect()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#resources[Symbol.asyncDispose]()
  }

  #add(id: string, provider: LockProvider): void {
    const { database, logger, providers } = this.#dependencies
    providers.add(id, this.#resources.use(new Locks(this.#resources.use(provider), database, logger)))
  }
}
