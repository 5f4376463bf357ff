import { randomUUID } from "node:crypto"
import { SetupError } from "../errors.js"
import type { Database } from "./database.js"
import type { WatchedClient } from "./watched-client.js"

const PATIENCE_MILLISECONDS = 3000

/**
 * Through a transaction pooler, LISTEN succeeds and then hears only what arrives during its own statements. Caches
 * would pass for fresh and miss a revocation, so a connection that is not plainly direct must prove that it hears.
 */
export async function requireOwnSession(client: WatchedClient, database: Database): Promise<void> {
  const { rows } = await client.query<{ pid: number }>("select pg_backend_pid() as pid")
  if (rows[0]?.pid === client.processID) return

  const channel = `proof_${randomUUID().replaceAll("-", "")}`
  const heard = new Promise<boolean>((resolve) => {
    client.on("notification", (notification) => notification.channel === channel && resolve(true))
  })
  await client.query(`listen ${channel}`)
  await database.query(`notify ${channel}`)
  let timer: NodeJS.Timeout | undefined
  const silence = new Promise<boolean>(
    (resolve) => (timer = setTimeout(() => setImmediate(resolve, false), PATIENCE_MILLISECONDS)),
  )
  if (await Promise.race([heard, silence]).finally(() => clearTimeout(timer))) return
  throw new SetupError(
    "The database connection hears no notifications, as happens behind a transaction pooler. " +
      "Set DATABASE_DIRECT_URL to the address of PostgreSQL itself.",
  )
}
