import { inBackground } from "../../../framework/index.js"

interface Waiter<Item, Result> {
  item: Item
  resolve: (result: Result) => void
  reject: (error: unknown) => void
}

/** Serves all who are waiting in one go, which starts after each of them asked. Nobody waits for company. */
export class Batcher<Item, Result> {
  readonly #serve: (items: Item[]) => Promise<Result[]>
  readonly #maxSize: number
  readonly #waiting: Waiter<Item, Result>[] = []
  #isBusy = false

  /** `serve` answers with one result for each item, in order. It runs outside its callers' transactions. */
  constructor(serve: (items: Item[]) => Promise<Result[]>, maxSize = Infinity) {
    this.#serve = serve
    this.#maxSize = maxSize
  }

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, resolve, reject })
      if (!this.#isBusy) this.#serveSoon()
    })
  }

  /** After the event loop has taken in the other requests that have arrived. */
  #serveSoon(): void {
    this.#isBusy = true
    inBackground(() => setImmediate(() => void this.#serveWaiting()))
  }

  async #serveWaiting(): Promise<void> {
    const waiters = this.#waiting.splice(0, this.#maxSize)
    try {
      const results = await this.#serve(waiters.map(({ item }) => item))
      waiters.forEach(({ resolve }, index) => resolve(results[index] as Result))
    } catch (error) {
      for (const { reject } of waiters) reject(error)
    }
    this.#isBusy = false
    if (this.#waiting.length > 0) this.#serveSoon()
  }
}
