import pg from "pg"
import { messageOf, SetupError } from "../errors.js"

/** Whatever the server or the role is set to, a migration may take as long as it needs. */
export const NO_TIMEOUTS = "set statement_timeout = 0; set idle_in_transaction_session_timeout = 0"
const CONNECT_TIMEOUT_MILLISECONDS = 10_000

/** A connection for work on the database itself. A failure names the server, and never the password. */
export async function connectTo(url: string): Promise<pg.Client & AsyncDisposable> {
  const client = new pg.Client({
    connectionString: url,
    application_name: "medusa-like",
    connectionTimeoutMillis: CONNECT_TIMEOUT_MILLISECONDS,
  })
  client.on("error", () => undefined)
  try {
    await client.connect()
    await client.query(`${NO_TIMEOUTS}; set idle_session_timeout = 0`)
  } catch (cause) {
    await client.end()
    const server = `${client.host}:${client.port}/${client.database ?? ""}`
    throw new SetupError(`Cannot connect to the database at ${server}: ${messageOf(cause)}`, { cause })
  }
  return Object.assign(client, { [Symbol.asyncDispose]: () => client.end() })
}
