import pg from "pg"
import { messageOf, SetupError } from "../../framework/errors.js"

const REQUIRED_TABLES = ["user", "provider_identity", "api_key", "sales_channel", "promotion_promotion_rule"]
const CONNECT_MILLISECONDS = 10_000

/** One moment of a Medusa database, in a transaction that cannot write. */
export class MedusaDatabase implements AsyncDisposable {
  #tables = new Set<string>()

  private constructor(private readonly client: pg.Client) {}

  static async open(url: string): Promise<MedusaDatabase> {
    // The URL holds a password, so no message repeats it.
    if (!/^postgres(ql)?:\/\//.test(url))
      throw new SetupError("--from must be a URL such as postgres://user@host/medusa.")
    const database = new MedusaDatabase(await connect(url))
    try {
      await database.#begin()
      return database
    } catch (error) {
      await database[Symbol.asyncDispose]()
      throw error
    }
  }

  /** Older versions of Medusa lack some tables. */
  has(table: string): boolean {
    return this.#tables.has(table)
  }

  async rows<Row>(statement: string): Promise<Row[]> {
    const result = await this.client.query(statement).catch((cause: unknown) => {
      throw new SetupError(`Medusa's database could not be read: ${messageOf(cause)}`, { cause })
    })
    return result.rows as Row[]
  }

  /** The statement's rows, a batch at a time. Only one may be read at once. */
  async *batches<Row>(statement: string, size: number): AsyncGenerator<Row[]> {
    await this.rows(`declare batches no scroll cursor for ${statement}`)
    for (let batch; (batch = await this.rows<Row>(`fetch ${size} from batches`)).length > 0;) yield batch
    await this.rows("close batches")
  }

  /** Tells one shop from another, wherever its database is moved. Medusa keeps the rows of deleted users. */
  async shopId(): Promise<string> {
    const [first] = await this.rows<{ id: string }>(`select id from "user" order by created_at, id limit 1`)
    if (!first) throw new SetupError("Medusa's database has no user. Is it the right one?")
    return first.id
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.client.end()
  }

  async #begin(): Promise<void> {
    await this.rows(`
      begin isolation level repeatable read, read only;
      set local time zone 'UTC'; set local jit = off;
      set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`)
    const tables = await this.rows<{ relname: string }>("select relname from pg_class where pg_table_is_visible(oid)")
    this.#tables = new Set(tables.map(({ relname }) => relname))
    const missing = REQUIRED_TABLES.find((table) => !this.has(table))
    if (missing) throw new SetupError(`--from is not the database of a Medusa 2: it has no table ${missing}.`)
  }
}

async function connect(connectionString: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_MILLISECONDS, keepAlive: true })
    // A lost connection is heard of through the next query.
    await client.on("error", () => undefined).connect()
    return client
  } catch (cause) {
    throw new SetupError(`Cannot connect to Medusa's database: ${messageOf(cause)}`)
  }
}
