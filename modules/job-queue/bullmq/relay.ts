import type { Queue } from "bullmq"
import type { Redis } from "ioredis"
import { Disposer } from "../../../framework/disposal.js"
import { importOptionalPeer } from "../../../framework/optional-peer.js"
import { importRedis } from "../../../framework/redis/connect-redis.js"
import type { DueJob, Handlers, Outcome } from "../handlers.js"
import { orGiveUp, until } from "../patience.js"

export interface RelaySettings {
  redisUrl: string
  queueName: string
  concurrency: number
  handlers: Handlers
  /** Aborts when disposal must wait no longer for the jobs in flight. */
  overdue: AbortSignal
}

const PREFIX = "medusa-like:queue"
const TIMEOUT_MILLISECONDS = 2000
/** How often a job that has not been heard of is looked up, in case Redis has lost it. */
const CHECK_MILLISECONDS = 1000
/** BullMQ's defaults would leave a dead worker's job for a minute. */
const STALLS = { lockDuration: 4000, lockRenewTime: 1000, stalledInterval: 1000, maxStalledCount: 3 }
/** Finished jobs are kept a while, so one whose sender died is not run again when it is sent again. */
const KEEP = { removeOnComplete: { age: 60, count: 10_000 }, removeOnFail: true }

export async function importRelayPackages(): Promise<[typeof Redis, typeof import("bullmq")]> {
  return [await importRedis(), await importOptionalPeer("bullmq", "REDIS_URL", () => import("bullmq"))]
}

/** Sends jobs through BullMQ to any worker, and runs those that come to this one. It never reconnects. */
export class Relay implements AsyncDisposable {
  readonly #resources = new Disposer()
  readonly #listeners = new Map<string, (outcome: Outcome | undefined) => void>()
  readonly #onBroken: (error: unknown) => void
  #queue!: Queue<DueJob, Outcome>

  static async connect(settings: RelaySettings, onBroken: (error: unknown) => void): Promise<Relay> {
    const relay = new Relay(onBroken)
    await relay.#connect(settings).catch(async (error: unknown) => {
      await relay[Symbol.asyncDispose]()
      throw error
    })
    return relay
  }

  private constructor(onBroken: (error: unknown) => void) {
    this.#onBroken = onBroken
  }

  /** Resolves when a worker has run the job, or with `unhandled` if Redis failed before that was known. */
  async send(job: DueJob): Promise<Outcome> {
    try {
      const outcome = await this.#sendUntilFinished(job)
      // The next attempt comes under the same id.
      if (outcome !== "done") await this.#queue.remove(job.id)
      return outcome
    } catch (error) {
      this.#onBroken(error)
      return "unhandled"
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#resources[Symbol.asyncDispose]()
  }

  async #sendUntilFinished(job: DueJob): Promise<Outcome> {
    for (;;) {
      let timer: NodeJS.Timeout | undefined
      const heard = new Promise<Outcome | undefined>((resolve) => {
        this.#listeners.set(job.id, resolve)
        timer = setTimeout(() => resolve(undefined), CHECK_MILLISECONDS)
      })
      try {
        // Adding an id that Redis still has does nothing.
        await this.#queue.add(job.name, job, { jobId: job.id, ...KEEP })
        const outcome = (await heard) ?? (await this.#queue.getJob(job.id))?.returnvalue
        if (outcome) return outcome
      } finally {
        clearTimeout(timer)
        this.#listeners.delete(job.id)
      }
    }
  }

  async #connect({ redisUrl, queueName, concurrency, handlers, overdue }: RelaySettings): Promise<void> {
    const [RedisClient, { Queue, QueueEvents, Worker }] = await importRelayPackages()
    const open = async (timeouts: { commandTimeout?: number }): Promise<Redis> => {
      const once = { lazyConnect: true, retryStrategy: null, maxRetriesPerRequest: null, disconnectTimeout: 0 }
      const client = new RedisClient(redisUrl, { ...once, ...timeouts, connectTimeout: TIMEOUT_MILLISECONDS })
      this.#resources.defer(() => client.disconnect())
      client.on("error", this.#onBroken).on("end", () => this.#onBroken(new Error("Redis closed the connection.")))
      await client.connect()
      return client
    }
    const prompt = { prefix: PREFIX, connection: await open({ commandTimeout: TIMEOUT_MILLISECONDS }) }
    const blocking = { prefix: PREFIX, connection: await open({}) }

    this.#queue = new Queue(queueName, { ...prompt, streams: { events: { maxLen: 1000 } } })
    const events = new QueueEvents(queueName, blocking)
    const worker = new Worker<DueJob, Outcome>(queueName, (job) => handlers.run(job.data), {
      ...blocking,
      ...STALLS,
      concurrency,
    })
    events.on("completed", ({ jobId, returnvalue }) => this.#listeners.get(jobId)?.(returnvalue as Outcome))
    for (const part of [this.#queue, events, worker] as NodeJS.EventEmitter[]) part.on("error", this.#onBroken)

    this.#resources.defer(async () => {
      const closed = Promise.allSettled([worker.close(overdue.aborted), events.close(), this.#queue.close()])
      await until(() => handlers.isIdle || overdue.aborted)
      await orGiveUp(closed)
    })
    await Promise.all([this.#queue.waitUntilReady(), events.waitUntilReady()])
  }
}
