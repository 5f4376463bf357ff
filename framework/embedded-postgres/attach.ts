import { setTimeout as sleep } from "node:timers/promises"
import pg from "pg"
import type { Cluster } from "./cluster.js"

const DATABASE = "medusa_like"
const PRESENCE_LOCK = 1
const STARTING_OR_STOPPING = "57P03"
/** After a crash, the old server's workers need a moment to notice and leave. */
const START_ATTEMPTS = 5

/** A process's presence on the server: a shared lock, which ends with its connection however the process dies. */
export interface Attachment {
  url: string
  client: pg.Client
}

async function connectIfRunning(cluster: Cluster): Promise<Attachment | undefined> {
  const address = await cluster.address()
  if (address === undefined) return undefined
  const client = new pg.Client({ connectionString: `${address}/postgres`, ssl: false, connectionTimeoutMillis: 30_000 })
  client.on("error", () => undefined)
  try {
    await client.connect()
    return { client, url: `${address}/${DATABASE}` }
  } catch (error) {
    if (!(error instanceof pg.DatabaseError) || error.code !== STARTING_OR_STOPPING) return undefined
    await sleep(100)
    return connectIfRunning(cluster)
  }
}

async function connectOrStart(cluster: Cluster): Promise<Attachment> {
  let failure: unknown = new Error("The embedded PostgreSQL started, but accepts no connection.")
  for (let attempt = 0; ; attempt++) {
    const attachment = await connectIfRunning(cluster)
    if (attachment) return attachment
    if (attempt === START_ATTEMPTS) throw failure
    await sleep(attempt * 200)
    await cluster.start().catch((error: unknown) => (failure = error))
  }
}

export async function attach(cluster: Cluster): Promise<Attachment> {
  const { client, url } = await connectOrStart(cluster)
  try {
    await client.query("select pg_advisory_lock_shared($1)", [PRESENCE_LOCK])
    const { rowCount } = await client.query("select from pg_database where datname = $1", [DATABASE])
    if (rowCount === 0) await client.query(`create database ${DATABASE}`)
    return { client, url }
  } catch (error) {
    await client.end()
    throw error
  }
}

/** Leaves the server, and stops it if no other process is attached. */
export async function detach({ client }: Attachment, cluster: Cluster): Promise<void> {
  const isLast = await client
    .query<{ alone: boolean }>("select pg_advisory_unlock_shared($1), pg_try_advisory_lock($1) as alone", [
      PRESENCE_LOCK,
    ])
    .then(({ rows }) => rows[0]?.alone)
    .catch(() => false)
  await client.end()
  if (isLast) await cluster.stop()
}
