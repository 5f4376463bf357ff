import { inBackground, MedusaError, messageOf, type Logger } from "../../framework/index.js"
import type { ChosenProvider } from "./choose-providers.js"
import { Debts } from "./debts.js"
import type { Claim, Clearing, Entry, Lookup, Provider } from "./providers/provider.js"
import { isTooLarge } from "./too-large.js"

/** Longer than a change takes to reach an instance whose feed counts as fresh. */
const UNHEARD_MILLISECONDS = 2000

/** Whether every write that could make the entry stale clears a tag that it has claimed. */
function isCovered({ claim, tags = [] }: Entry): boolean {
  return tags.every((tag) => claim?.has(tag) === true || claim?.has(tag.replace(/:.*/s, ":list:*")))
}

/**
 * One provider, made safe to rely on. Nothing is read from it until all that this process knows to be stale has been
 * cleared. While it is down every read is a miss, and it is back once it has forgotten every entity.
 */
export class Cache {
  readonly id: string
  readonly ttl: number
  readonly #provider: Provider
  readonly #everyEntity: Clearing
  readonly #logger: Logger
  readonly #debts = new Debts()
  readonly #writes = new Set<Promise<unknown>>()
  #settled: Promise<void> = Promise.resolve()
  #isSettlementQueued = false
  #isDown = false
  #isClosed = false
  #unclaimedWriteAt = -Infinity

  constructor({ id, provider, ttl }: ChosenProvider, entityTags: string[], logger: Logger) {
    this.id = id
    this.ttl = ttl
    this.#provider = provider
    this.#everyEntity = { tags: entityTags, options: { autoInvalidate: true } }
    this.#logger = logger.child({ provider: id })
    // An instance may have died between a commit and its clearing, with no other there to hear of it.
    this.#debts.add(this.#everyEntity)
  }

  get isDown(): boolean {
    return this.#isDown
  }

  async open(): Promise<void> {
    await this.#provider.open?.((reason) => this.#fail(reason ?? "The connection closed."))
    await this.#settle()
  }

  async get(lookup: Lookup): Promise<unknown> {
    return (await this.#use(() => this.#provider.get(lookup))) ?? null
  }

  /** Undefined when it is down. */
  claim(entry: Omit<Entry, "data">): Promise<Claim | undefined> {
    return this.#use(async () => (await this.#provider.claim?.(entry)) ?? new Map())
  }

  /** `isWanted` is asked at the last moment. Any clearing after that waits for the write. */
  async set(entry: Entry, isWanted = (): boolean => true): Promise<void> {
    const isWritten = await this.#use(async () => {
      if (!isWanted()) return true
      if (!isCovered(entry)) this.#unclaimedWriteAt = performance.now()
      const write = this.#provider.set(entry)
      this.#writes.add(write)
      await write.finally(() => this.#writes.delete(write))
      return true
    })
    // The value that this one was to replace may still be there.
    if (!isWritten && !entry.claim && !this.#debts.isFull) this.#debts.add({ key: entry.key })
  }

  async clear(clearing: Clearing): Promise<void> {
    if (this.#isDown && this.#debts.isFull) {
      const message = `The cache ${this.id} is down, and too much is waiting to be cleared.`
      throw new MedusaError("unavailable", message, "cache_unavailable")
    }
    this.#debts.add(clearing)
    if (!this.#isDown) await this.#settle()
  }

  invalidate(tags: string[], changeId: string | undefined): void {
    if (this.#isDown) return
    // What was written without a claim may be stale, and newer than another instance's clearing.
    const mayRelyOnOthers = changeId && performance.now() - this.#unclaimedWriteAt > UNHEARD_MILLISECONDS
    this.#debts.add({ tags, options: { autoInvalidate: true }, changeIds: mayRelyOnOthers ? [changeId] : undefined })
    void this.#settle()
  }

  async recover(): Promise<void> {
    if (this.#isDown) await this.#settle()
  }

  /** Waits for the clearings under way. */
  async close(): Promise<void> {
    this.#isClosed = true
    if (!this.#isDown) await this.#settled
  }

  async #use<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    if (!this.#isDown) await (this.#debts.isEmpty ? this.#settled : this.#settle())
    if (this.#isDown) return undefined
    try {
      return await work()
    } catch (error) {
      if (isTooLarge(error)) throw error
      this.#fail(error)
      return undefined
    }
  }

  /** One settlement runs at a time, and all that comes in meanwhile shares the next. */
  #settle(): Promise<void> {
    if (this.#isSettlementQueued) return this.#settled
    this.#isSettlementQueued = true
    return (this.#settled = inBackground(() => this.#settled.then(() => this.#payDebts())))
  }

  async #payDebts(): Promise<void> {
    await Promise.allSettled(this.#writes)
    this.#isSettlementQueued = false
    const wasDown = this.#isDown
    let clearings: Clearing[] = []
    try {
      // It has missed changes, and may have come back with old data. This also tests it before the rest is sent.
      if (wasDown) await this.#provider.clear(this.#everyEntity)
      clearings = this.#debts.take()
      await Promise.all(clearings.map((clearing) => this.#provider.clear(clearing)))
    } catch (error) {
      for (const clearing of clearings) this.#debts.add(clearing)
      this.#fail(error)
      return
    }
    if (!wasDown) return
    // Changes were passed over until this moment.
    this.#debts.add(this.#everyEntity)
    this.#isDown = false
    void this.#settle()
    this.#logger.info("The cache is in use again")
  }

  #fail(error: unknown): void {
    if (!this.#isDown && !this.#isClosed)
      this.#logger.warn({ reason: messageOf(error) }, "The cache is down, and is bypassed")
    this.#isDown = true
  }
}
