import { type Database, inBackground } from "../../../framework/index.js"
import type { Meter, Usage } from "../pricing/meters.js"
import { readCounters, usageOf } from "./read-usage.js"

interface Waiter {
  meters: readonly Meter[]
  resolve: (usage: Usage) => void
  reject: (error: unknown) => void
}

/** Reads committed usage for all the carts that are waiting, in one statement that starts after each of them asked. */
export class SharedUsageReader {
  readonly #database: Database
  readonly #waiting: Waiter[] = []
  #isReading = false

  constructor(database: Database) {
    this.#database = database
  }

  read(meters: readonly Meter[]): Promise<Usage> {
    if (meters.length === 0) return Promise.resolve(new Map())
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ meters, resolve, reject }) === 1 && !this.#isReading) this.#readSoon()
    })
  }

  /** After the event loop has taken in the other requests that have arrived. */
  #readSoon(): void {
    inBackground(() => setImmediate(() => void this.#readForAll()))
  }

  async #readForAll(): Promise<void> {
    const waiters = this.#waiting.splice(0)
    this.#isReading = true
    try {
      const figures = await readCounters(
        this.#database,
        waiters.flatMap(({ meters }) => meters),
      )
      for (const { meters, resolve } of waiters) resolve(usageOf(meters, figures))
    } catch (error) {
      for (const { reject } of waiters) reject(error)
    }
    this.#isReading = false
    if (this.#waiting.length > 0) this.#readSoon()
  }
}
