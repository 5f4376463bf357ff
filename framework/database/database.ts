import { AsyncLocalStorage } from "node:async_hooks"
import pg from "pg"
import { messageOf } from "../errors.js"
import type { Logger } from "../logger.js"
import { Session } from "./session.js"
import { sessionSetupOf, type DatabaseSettings } from "./settings.js"
import { databaseUnavailable, poolExhausted } from "./sql-errors.js"
import { OpenTransaction, type Transaction } from "./transaction.js"
import { Watchdog } from "./watchdog.js"
import { WatchedClient } from "./watched-client.js"

/** Each prepared statement costs memory on every connection, and filters can produce any number of shapes. */
const MAX_PREPARED_STATEMENTS = 400
const DISPOSAL_PATIENCE_MILLISECONDS = 3000

/** The one connection pool, and the transaction that is ambient in the calling code. */
export class Database implements AsyncDisposable {
  /** @internal */
  readonly pool: pg.Pool
  readonly #ambient = new AsyncLocalStorage<OpenTransaction | undefined>()
  readonly #statementNames = new Map<string, string>()
  readonly #logger: Logger
  readonly #settings: DatabaseSettings
  readonly #watchdog: Watchdog
  readonly #ownsWatchdog: boolean

  /** @internal */
  constructor(settings: DatabaseSettings, logger: Logger, sharedWatchdog?: Watchdog) {
    this.#settings = settings
    this.#logger = logger
    this.#watchdog = sharedWatchdog ?? new Watchdog(settings, logger)
    this.#ownsWatchdog = sharedWatchdog === undefined
    this.pool = new pg.Pool({
      ...this.#clientConfig(settings.url),
      Client: WatchedClient,
      max: settings.poolSize,
      connectionTimeoutMillis: settings.poolTimeoutSeconds * 1000,
      idleTimeoutMillis: 60_000,
      // Behind a transaction pooler, the settings would stick to whichever session happened to serve them.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its types say
      onConnect: settings.directUrl === undefined ? (client) => client.query(sessionSetupOf(settings)) : undefined,
    })
    this.pool.on("error", (err) => logger.debug({ err }, "An idle database connection closed"))
    // graphile-worker warns of a pool that has no such listener. These clients handle their own errors.
    this.pool.on("connect", () => undefined)
  }

  /** Runs one statement in the ambient transaction, or alone. With `values` it is prepared once a connection. */
  async query<Row = Record<string, unknown>>(text: string, values?: readonly unknown[]): Promise<Row[]> {
    return (await this.execute(text, values)).rows as Row[]
  }

  /** @internal Like `query`, with the driver's whole result. */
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

  /** @internal A connection outside the pool, for LISTEN and session locks. The caller ends it. */
  async connect(): Promise<WatchedClient> {
    const client = new WatchedClient(this.#clientConfig(this.#settings.directUrl ?? this.#settings.url))
    try {
      await client.connect()
      await client.query(sessionSetupOf(this.#settings))
      return client
    } catch (error) {
      client.cut()
      throw databaseUnavailable(error)
    }
  }

  /**
   * @internal
   * A pool of its own that joins none of this one's transactions, for work that must not wait for them. It passes by a
   * transaction pooler, all of whose connections those transactions may be holding.
   */
  separate(poolSize: number): Database {
    const { url, directUrl = url } = this.#settings
    return new Database(
      { ...this.#settings, url: directUrl, directUrl: undefined, poolSize },
      this.#logger,
      this.#watchdog,
    )
  }

  /** @internal */
  get name(): string {
    return /\/([^/?]*)(\?|$)/.exec(this.#settings.url.slice("postgres://".length))?.[1] ?? ""
  }

  /** @internal */
  get usesPreparedStatements(): boolean {
    return this.#settings.preparedStatements ?? this.#settings.directUrl === undefined
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.pool.ending) {
      // Work that has outlasted the shutdown may never give its connection back.
      let giveUp: NodeJS.Timeout | undefined
      const overdue = new Promise((resolve) => (giveUp = setTimeout(resolve, DISPOSAL_PATIENCE_MILLISECONDS)))
      await Promise.race([this.pool.end(), overdue])
      clearTimeout(giveUp)
    }
    if (this.#ownsWatchdog) this.#watchdog[Symbol.dispose]()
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
      throw messageOf(error).startsWith("timeout exceeded") ? poolExhausted(error) : databaseUnavailable(error)
    }
  }

  #nameOf(text: string): string | undefined {
    if (!this.usesPreparedStatements) return undefined
    let name = this.#statementNames.get(text)
    if (name === undefined && this.#statementNames.size < MAX_PREPARED_STATEMENTS) {
      name = `statement_${this.#statementNames.size}`
      this.#statementNames.set(text, name)
    }
    return name
  }

  #clientConfig(connectionString: string): pg.ClientConfig & { watcher: Watchdog } {
    return {
      connectionString,
      application_name: "medusa-like",
      keepAlive: true,
      connectionTimeoutMillis: this.#settings.poolTimeoutSeconds * 1000,
      watcher: this.#watchdog,
    }
  }
}
