import type pg from "pg"
import { explainFailure, isDatabaseUnavailable } from "./sql-errors.js"

/** One borrowed connection. Statements run in the order they were asked for. */
export class Session {
  #last: Promise<unknown> = Promise.resolve()
  #broken = false

  constructor(readonly client: pg.PoolClient) {}

  run(statement: pg.QueryConfig): Promise<pg.QueryResult> {
    const send = (): Promise<pg.QueryResult> => this.#send(statement)
    const result = this.#last.then(send, send)
    this.#last = result
    return result
  }

  async #send(statement: pg.QueryConfig): Promise<pg.QueryResult> {
    try {
      return await this.client.query(statement)
    } catch (error) {
      const explained = explainFailure(error)
      this.#broken ||= isDatabaseUnavailable(explained)
      throw explained
    }
  }

  get isBroken(): boolean {
    return this.#broken
  }

  /** Keeps a connection in an unknown state from going back to the pool. */
  discard(): void {
    this.#broken = true
  }

  release(): void {
    this.client.release(this.#broken)
  }
}
