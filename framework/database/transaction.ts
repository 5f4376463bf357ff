import type { Session } from "./session.js"

type Callback = () => unknown

/** What code running inside `database.transaction` may ask of it. */
export interface Transaction {
  /** Runs as the last work inside the transaction. A throw rolls it back. */
  beforeCommit(callback: Callback): void
  /** Runs, outside the transaction, before its caller resumes. A throw is logged. */
  afterCommit(callback: Callback): void
  /** Like `afterCommit`, but also runs after a rollback. */
  afterEnd(callback: Callback): void
  /** Collects `item`, and calls `flush` once with all collected for it, just before the commit. */
  batch<Item>(flush: (items: Item[]) => unknown, item: Item): void
}

export class OpenTransaction implements Transaction {
  isOpen = true
  readonly endCallbacks: Callback[] = []
  readonly #beforeCommit: Callback[] = []
  readonly #afterCommit: Callback[] = []
  readonly #batched: { flush: (items: never[]) => unknown; item: unknown }[] = []
  #savepointCount = 0

  constructor(readonly session: Session) {}

  beforeCommit(callback: Callback): void {
    this.#beforeCommit.push(callback)
  }

  afterCommit(callback: Callback): void {
    this.#afterCommit.push(callback)
  }

  afterEnd(callback: Callback): void {
    this.endCallbacks.push(callback)
  }

  batch<Item>(flush: (items: Item[]) => unknown, item: Item): void {
    this.#batched.push({ flush, item })
  }

  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    const name = `savepoint_${++this.#savepointCount}`
    const queues = [this.#beforeCommit, this.#afterCommit, this.#batched]
    const marks = queues.map((queue) => ({ queue, length: queue.length }))
    await this.session.run({ text: `savepoint ${name}` })
    try {
      const result = await work()
      await this.session.run({ text: `release savepoint ${name}` })
      return result
    } catch (error) {
      for (const { queue, length } of marks) queue.length = length
      if (!this.session.isBroken) await this.session.run({ text: `rollback to savepoint ${name}` })
      throw error
    }
  }

  /** Returns the callbacks to run now that the commit has happened. */
  async commit(): Promise<Callback[]> {
    while (this.#beforeCommit.length + this.#batched.length > 0) {
      for (const callback of this.#beforeCommit.splice(0)) await callback()
      await this.#flushBatches()
    }
    this.isOpen = false
    const { command } = await this.session.run({ text: "commit" })
    // PostgreSQL answers a commit of a failed transaction with a rollback, and no error.
    if (command !== "COMMIT") {
      throw new Error("The transaction was rolled back: a statement failed and its error was caught. Use a savepoint.")
    }
    return this.#afterCommit
  }

  async rollBack(): Promise<void> {
    this.isOpen = false
    if (this.session.isBroken) return
    await this.session.run({ text: "rollback" }).catch(() => this.session.discard())
  }

  async #flushBatches(): Promise<void> {
    const batches = new Map<(items: never[]) => unknown, unknown[]>()
    for (const { flush, item } of this.#batched.splice(0)) {
      const items = batches.get(flush)
      if (items) items.push(item)
      else batches.set(flush, [item])
    }
    for (const [flush, items] of batches) await flush(items as never[])
  }
}
