export interface Job {
  /** Which handler runs it. The job waits until a worker has that handler. */
  name: string
  /** Stored as JSON. */
  payload: unknown
  delaySeconds?: number
  /** Replaces a waiting job that has the same key. One that is already running is left to finish. */
  key?: string
  /** How often a handler may throw before the job is logged and dropped. Default: 25, over several days. */
  maxAttempts?: number
}

/** A job runs at least once: when its worker dies, another runs it again within seconds. */
export type JobHandler<Payload> = (payload: Payload, attempt: number) => Promise<void>

export interface QueueDepth {
  ready: number
  delayed: number
  running: number
}

/** The queue under events, workflow steps and scheduled jobs. */
export interface JobQueue {
  /** Stores the jobs in the ambient transaction, in one statement just before it commits, or else at once. */
  enqueue(jobs: Job | readonly Job[]): Promise<void>
  handle<Payload>(name: string, handler: JobHandler<Payload>): void
  /** @internal */
  stopHandling(name: string): void
  /**
   * Removes, in the ambient transaction, up to `limit` waiting jobs whose names match, and returns their payloads.
   * @internal
   */
  withdraw(names: { prefix: string; except: readonly string[] }, limit: number): Promise<unknown[]>
  /** Runs `work` on one instance at each minute that the five-field `cron` names, in UTC. Call it before the start. */
  schedule(name: string, cron: string, work: () => Promise<void>): void
  depth(): Promise<QueueDepth>
}

declare module "../container/container.js" {
  interface Registrations {
    job_queue: JobQueue
  }
}
