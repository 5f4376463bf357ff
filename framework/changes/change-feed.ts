import { randomUUID } from "node:crypto"
import type pg from "pg"
import type { Database } from "../database/database.js"
import { requireOwnSession } from "../database/own-session.js"
import type { Transaction } from "../database/transaction.js"
import type { Logger } from "../logger.js"
import { inBackground, repeat } from "../repeat.js"

/** The keys that changed, or `null` when any may have. */
export type ChangedKeys = readonly string[] | null
/** `announcement` is the same in every process that hears the change. */
export type ChangeListener = (keys: ChangedKeys, announcement?: string) => void
type Change = [topic: string, keys: ChangedKeys]

const CHANNEL = "medusa_like_changes"
const HEARTBEAT_MILLISECONDS = 250
/** Under a second, so that a request which passes this check still starts within the promised second. */
const FRESH_MILLISECONDS = 900
const RECONNECT_AFTER_SILENT_MILLISECONDS = 5000
/** PostgreSQL refuses a payload of 8,000 bytes. */
const MAX_PAYLOAD_BYTES = 7900

/**
 * Tells every process what has changed, so that in-memory caches stay true. Generated writes publish
 * their ids under the model's table name.
 */
export class ChangeFeed implements AsyncDisposable {
  #origin = randomUUID()
  readonly #heartbeatChannel = `heartbeat_${this.#origin.replaceAll("-", "")}`
  readonly #listeners = new Map<string, Set<ChangeListener>>()
  readonly #uncommitted = new WeakMap<Transaction, Map<string, ChangedKeys[]>>()
  readonly #database: Database
  readonly #logger: Logger
  #client: pg.Client | undefined
  #heartbeat: AsyncDisposable | undefined
  #announcements = 0
  #heardAllUntil = -Infinity
  #unansweredSince: number | undefined

  /** @internal */
  constructor(database: Database, logger: Logger) {
    this.#database = database
    this.#logger = logger
  }

  /** @internal */
  async start(): Promise<void> {
    await inBackground(() => this.#connect())
    this.#heartbeat = repeat(
      HEARTBEAT_MILLISECONDS,
      () => this.#beat(),
      (err) => this.#logger.debug({ err }, "The change feed could not reconnect"),
    )
  }

  /** False when a change made a second ago may not have been heard. Caches must then read the database. */
  get isFresh(): boolean {
    return performance.now() - this.#heardAllUntil < FRESH_MILLISECONDS
  }

  /** Announces a change when the ambient transaction commits. This process hears it before that returns. */
  async publish(topic: string, keys: ChangedKeys): Promise<void> {
    const transaction = this.#database.currentTransaction
    if (!transaction) return this.#database.transaction(() => this.publish(topic, keys))
    transaction.batch(this.#announce, [topic, keys])
    const topics = this.#uncommitted.get(transaction) ?? new Map<string, ChangedKeys[]>()
    const published = topics.get(topic) ?? []
    published.push(keys)
    this.#uncommitted.set(transaction, topics.set(topic, published))
  }

  /** @internal The keys that the ambient transaction has named so far, of which no cache has heard. */
  uncommittedKeys(topic: string): string[] {
    const transaction = this.#database.currentTransaction
    return (transaction && this.#uncommitted.get(transaction)?.get(topic))?.flatMap((keys) => keys ?? []) ?? []
  }

  subscribe(topic: string, listener: ChangeListener): AsyncDisposable {
    const listeners = this.#listeners.get(topic) ?? new Set()
    this.#listeners.set(topic, listeners.add(listener))
    return {
      [Symbol.asyncDispose]: () => {
        listeners.delete(listener)
        return Promise.resolve()
      },
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#heartbeat?.[Symbol.asyncDispose]()
    this.#disconnect()
  }

  readonly #announce = async (changes: Change[]): Promise<void> => {
    const announcement = `${this.#origin}:${++this.#announcements}`
    const transaction = this.#database.currentTransaction
    let isCommitted = false
    transaction?.afterCommit(() => {
      isCommitted = true
      this.#deliver(changes, announcement)
    })
    transaction?.afterEnd(() => {
      if (isCommitted) return
      // A commit whose answer was lost may have happened, or may yet. Under a new name, this process will hear of it.
      this.#origin = randomUUID()
      this.#deliver(changes)
    })
    await this.#database.query("select pg_notify($1, payload) from unnest($2::text[]) payload", [
      CHANNEL,
      this.#payloadsOf(changes, announcement),
    ])
  }

  /** One payload where all fits; otherwise one a topic, and a topic with too many keys says "any". */
  #payloadsOf(changes: Change[], announcement: string): string[] {
    const encode = (part: Change[]): string | undefined => {
      const payload = JSON.stringify([announcement, part])
      return Buffer.byteLength(payload) <= MAX_PAYLOAD_BYTES ? payload : undefined
    }
    const whole = encode(changes)
    if (whole !== undefined) return [whole]
    return [...new Set(changes.map(([topic]) => topic))].map(
      (topic) =>
        encode(changes.filter(([other]) => other === topic)) ?? JSON.stringify([announcement, [[topic, null]]]),
    )
  }

  #deliver(changes: Change[], announcement?: string): void {
    for (const [topic, keys] of changes) {
      for (const listener of this.#listeners.get(topic) ?? []) {
        try {
          listener(keys, announcement)
        } catch (err) {
          this.#logger.error({ err, topic }, "A change listener failed")
        }
      }
    }
  }

  #forgetEverything(): void {
    this.#deliver([...this.#listeners.keys()].map((topic) => [topic, null]))
  }

  async #connect(): Promise<void> {
    const client = await this.#database.connect()
    this.#client = client
    client.on("end", () => this.#client === client && this.#disconnect())
    const startedAt = performance.now()
    const giveUp = setTimeout(() => this.#disconnect(), RECONNECT_AFTER_SILENT_MILLISECONDS)
    try {
      await requireOwnSession(client, this.#database)
      client.on("notification", (notification) => this.#hear(notification))
      await client.query(`listen ${CHANNEL}; listen ${this.#heartbeatChannel}`)
    } catch (error) {
      this.#disconnect()
      throw error
    } finally {
      clearTimeout(giveUp)
    }
    // Nothing was heard while there was no connection.
    this.#forgetEverything()
    this.#heardAllUntil = startedAt
  }

  #disconnect(): void {
    void this.#client?.end().catch(() => undefined)
    this.#client = undefined
    this.#unansweredSince = undefined
    this.#heardAllUntil = -Infinity
  }

  #hear({ channel, payload = "" }: pg.Notification): void {
    if (channel === this.#heartbeatChannel) {
      // Notifications arrive in commit order, so all that was committed before this one was sent has been heard.
      this.#heardAllUntil = Number(payload)
      this.#unansweredSince = undefined
      return
    }
    try {
      const [announcement, changes] = JSON.parse(payload) as [string, Change[]]
      if (!announcement.startsWith(this.#origin)) this.#deliver(changes, announcement)
    } catch {
      // After editing tables by hand, `notify medusa_like_changes` with no payload empties every cache.
      this.#forgetEverything()
    }
  }

  async #beat(): Promise<void> {
    const now = performance.now()
    if (now - (this.#unansweredSince ?? now) > RECONNECT_AFTER_SILENT_MILLISECONDS) this.#disconnect()
    if (!this.#client) return this.#connect()
    if (this.#unansweredSince !== undefined) return
    this.#unansweredSince = now
    // Not awaited: a frozen server would never answer, and the silence above is what notices.
    this.#client.query("select pg_notify($1, $2)", [this.#heartbeatChannel, String(now)]).catch(() => undefined)
  }
}
