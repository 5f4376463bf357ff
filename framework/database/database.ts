import { AsyncLocalStorage } from "node:async_hooks"
import pg from "pg"
import type { Logger } from "../logger.js"
import { Session } from "./session.js"
import { databaseUnavailable } from "./sql-errors.js"
import { OpenTransaction, type Transaction } from "./transaction.js"

export interface DatabaseSettings {
  url: string
  poolSize: number
  connectTimeoutSeconds: number
  /** 0 turns a timeout off. */
  statementTimeoutSeconds: number
  lockTimeoutSeconds: number
  idleInTransactionTimeoutSeconds: number
  preparedStatements: boolean
}

/** Each prepared statement costs memory on every connection, and filters can produce any number of shapes. */
const MAX_PREPARED_STATEMENTS = 400

/** The one connection pool, and the transaction that is ambient in the calling code. */
export class Database implements AsyncDisposable {
  readonly pool: pg.Pool
  readonly #ambient = new AsyncLocalStorage<OpenTransaction | undefined>()
  readonly #statementNames = new Map<string, string>()
  readonly #logger: Logger
  readonly #settings: DatabaseSettings

  constructor(settings: DatabaseSettings, logger: Logger) {
    this.#settings = settings
    this.#logger = logger
    this.pool = new pg.Pool({
      ...this.#clientConfig(),
      max: settings.poolSize,
      idleTimeoutMillis: 60_000,
      // On a large table, compiling a statement with many subqueries takes far longer than running it.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its types say
      onConnect: (client) => client.query("set jit = off"),
    })
    this.pool.on("error", (err) => logger.debug({ err }, "An idle database connection closed"))
    // Whoever holds a client hears of its failure through a query. An unheard event would end the process.
    this.pool.on("connect", (client) => client.on("error", () => undefined))
  }

  /** Runs one statement in the ambient transaction, or alone. With `values` it is prepared once a connection. */
  async query<Row = Record<string, unknown>>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.execute(text, values)).rows as Row[]
  }

  /** Like `query`, with the driver's whole result. */
  async execute(text: string, values?: readonly unknown[]): Promise<pg.QueryResult> {
    const statement = { text, values: values as unknown[] | undefined, name: values && this.#nameOf(text) }
    const transaction = this.#open()
    if (transaction) return transaction.session.run(statement)
    const session = await this.#borrow()
    try {
      return await session.run(statement)
    } finally {
      session.release()
    }
  }

  get currentTransaction(): Transaction | undefined {
    return this.#open()
  }

  /** Runs `work` in a transaction that everything it calls joins. Inside another one, it joins that. */
  async transaction<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const outer = this.#open()
    if (outer) return work(outer)

    const transaction = new OpenTransaction(await this.#borrow())
    let afterCommit: (() => unknown)[] = []
    try {
      return await this.#ambient.run(transaction, async () => {
        try {
          await transaction.session.run({ text: "begin" })
          const result = await work(transaction)
          afterCommit = await transaction.commit()
          return result
        } catch (error) {
          await transaction.rollBack()
          throw error
        } finally {
          transaction.session.release()
        }
      })
    } finally {
      for (const followUp of [...afterCommit, ...transaction.endCallbacks]) {
        try {
          await followUp()
        } catch (err) {
          this.#logger.error({ err }, "Work that follows a transaction failed")
        }
      }
    }
  }

  /** Like `transaction`, but a failure undoes only `work` and leaves an outer one usable. Not for parallel use. */
  savepoint<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const outer = this.#open()
    return outer ? outer.savepoint(() => work(outer)) : this.transaction(work)
  }

  /** Runs `work` as if no transaction were open. Its statements need a second connection from the pool. */
  outsideTransaction<Result>(work: () => Result): Result {
    return this.#ambient.run(undefined, work)
  }

  /** A connection outside the pool, for LISTEN and session locks. The caller ends it. */
  async connect(): Promise<pg.Client> {
    const client = new pg.Client(this.#clientConfig())
    client.on("error", () => undefined)
    await client.connect().catch((error: unknown) => {
      throw databaseUnavailable(error)
    })
    return client
  }

  /** A pool of its own that joins none of this one's transactions, for work that must not wait for them. */
  separate(poolSize: number): Database {
    return new Database({ ...this.#settings, poolSize }, this.#logger)
  }

  get name(): string {
    return /\/([^/?]*)(\?|$)/.exec(this.#settings.url.slice("postgres://".length))?.[1] ?? ""
  }

  get usesPreparedStatements(): boolean {
    return this.#settings.preparedStatements
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.pool.ending) await this.pool.end()
    this.#ambient.disable()
  }

  /** Work that outlives its transaction, such as a timer, must not use a connection that has gone back. */
  #open(): OpenTransaction | undefined {
    const transaction = this.#ambient.getStore()
    return transaction?.isOpen ? transaction : undefined
  }

  async #borrow(): Promise<Session> {
    try {
      return new Session(await this.pool.connect())
    } catch (error) {
      throw databaseUnavailable(error)
    }
  }

  #nameOf(text: string): string | undefined {
    if (!this.#settings.preparedStatements) return undefined
    let name = this.#statementNames.get(text)
    if (name === undefined && this.#statementNames.size < MAX_PREPARED_STATEMENTS) {
      name = `statement_${this.#statementNames.size}`
      this.#statementNames.set(text, name)
    }
    return name
  }

  #clientConfig(): pg.ClientConfig {
    const settings = this.#settings
    return {
      connectionString: settings.url,
      application_name: "medusa-like",
      keepAlive: true,
      connectionTimeoutMillis: settings.connectTimeoutSeconds * 1000,
      statement_timeout: settings.statementTimeoutSeconds * 1000,
      lock_timeout: settings.lockTimeoutSeconds * 1000,
      idle_in_transaction_session_timeout: settings.idleInTransactionTimeoutSeconds * 1000,
    }
  }
}
