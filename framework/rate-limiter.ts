import type { Redis } from "ioredis"
import type { RateLimiterAbstract, RateLimiterRes } from "rate-limiter-flexible"
import type { Database } from "./database/database.js"
import { digestOf } from "./digest.js"
import type { Logger } from "./logger.js"
import { connectRedis } from "./redis/connect-redis.js"
import { inBackground, repeat } from "./repeat.js"

export interface RateLimit {
  requests: number
  seconds: number
}

export interface RateUsage {
  /** More than the limit has been counted in this window. */
  isExceeded: boolean
  remaining: number
  /** Until the window ends. */
  retryAfterSeconds: number
}

const PRUNE_MILLISECONDS = 300_000

/** Fixed-window counters that all instances share: in Redis when there is one and it is up, otherwise in PostgreSQL. */
export class RateLimiter implements AsyncDisposable {
  readonly #database: Database
  readonly #redisUrl: string | undefined
  readonly #logger: Logger
  #counters: Promise<RateLimiterAbstract> | undefined
  #redis: Redis | undefined
  #pruning: AsyncDisposable | undefined

  constructor(database: Database, redisUrl: string | undefined, logger: Logger) {
    this.#database = database
    this.#redisUrl = redisUrl
    this.#logger = logger
  }

  /** A key's window opens with its first count. */
  async count(key: string, limit: RateLimit, points = 1): Promise<RateUsage> {
    const counters = await this.#open()
    const counted = await counters.penalty(digestOf(key), points, { customDuration: limit.seconds })
    // A window that was opened under a much longer limit must not outlast the change.
    const isOutdated = counted.msBeforeNext > (limit.seconds + 5) * 1000
    return usageOf(isOutdated ? await counters.set(digestOf(key), points, limit.seconds) : counted, limit)
  }

  async peek(key: string, limit: RateLimit): Promise<RateUsage> {
    return usageOf(await (await this.#open()).get(digestOf(key)), limit)
  }

  /** Takes back what was counted ahead of knowing whether it should be. */
  async refund(key: string, limit: RateLimit, points = 1): Promise<void> {
    await (await this.#open()).reward(digestOf(key), points, { customDuration: limit.seconds })
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#counters?.catch(() => undefined)
    await this.#pruning?.[Symbol.asyncDispose]()
    this.#redis?.disconnect()
  }

  #open(): Promise<RateLimiterAbstract> {
    return (this.#counters ??= inBackground(() => this.#connect()))
  }

  async #connect(): Promise<RateLimiterAbstract> {
    const { RateLimiterPostgres, RateLimiterRedis } = await import("rate-limiter-flexible")
    // Each call brings its own limit.
    const shared = { points: 1, duration: 1, keyPrefix: "medusa-like:rate" }
    const inPostgres = new RateLimiterPostgres({
      ...shared,
      storeType: "pool",
      storeClient: {
        query: ({ text, values }: { text: string; values: unknown[] }) => this.#database.execute(text, values),
      },
      tableName: "rate_limit",
      tableCreated: true,
      clearExpiredByTimeout: false,
    })
    this.#pruning = repeat(
      PRUNE_MILLISECONDS,
      () => this.#database.query("delete from rate_limit where expire < $1", [Date.now()]),
      (err) => this.#logger.debug({ err }, "Old rate limit counters could not be removed"),
    )
    if (this.#redisUrl === undefined) return inPostgres
    this.#redis = await connectRedis(this.#redisUrl, "rate limits", this.#logger)
    return new RateLimiterRedis({ ...shared, storeClient: this.#redis, insuranceLimiter: inPostgres })
  }
}

function usageOf(counted: RateLimiterRes | null, { requests }: RateLimit): RateUsage {
  const { consumedPoints = 0, msBeforeNext = 0 } = counted ?? {}
  return {
    isExceeded: consumedPoints > requests,
    remaining: Math.max(requests - consumedPoints, 0),
    retryAfterSeconds: Math.max(Math.ceil(msBeforeNext / 1000), 1),
  }
}
