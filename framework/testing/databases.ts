import { randomBytes } from "node:crypto"
import type pg from "pg"
import { connectTo } from "../migrator/connect.js"

const TEST_PREFIX = "medusa_like_test_"
const TEMPLATE_PREFIX = "medusa_like_template_"
const TEMPLATES_KEPT = 30
const ABANDONED_AFTER_MILLISECONDS = 60 * 60 * 1000

export interface TestDatabase extends AsyncDisposable {
  url: string
}

export interface Template {
  /** Hexadecimal. It must change whenever `fill` would give another result. */
  fingerprint: string
  fill(url: string): Promise<void>
}

function urlOf(serverUrl: string, database: string): string {
  return Object.assign(new URL(serverUrl), { pathname: database }).href
}

const nameAt = (milliseconds: number): string => `${TEST_PREFIX}${milliseconds}_${randomBytes(6).toString("hex")}`

/** Clears away what killed test runs left, and the templates of migrations that have long since changed. */
async function dropLeftovers(server: pg.Client): Promise<void> {
  const { rows } = await server.query<{ datname: string }>(
    `select datname from pg_database where starts_with(datname, $1) and datname < $2
     union all (select datname from pg_database where starts_with(datname, $3) order by oid desc offset $4)`,
    [TEST_PREFIX, nameAt(Date.now() - ABANDONED_AFTER_MILLISECONDS), TEMPLATE_PREFIX, TEMPLATES_KEPT],
  )
  for (const { datname } of rows) {
    // One that is in use, or is another role's, refuses and stays.
    await server.query(`drop database ${server.escapeIdentifier(datname)}`).catch(() => undefined)
  }
}

async function ensureTemplate(server: pg.Client, serverUrl: string, template: Template): Promise<string> {
  const name = TEMPLATE_PREFIX + template.fingerprint.slice(0, 24)
  await server.query("select pg_advisory_lock(hashtextextended($1, 0))", [name])
  if ((await server.query("select from pg_database where datname = $1", [name])).rowCount === 0) {
    await dropLeftovers(server)
    // It gets its name only once it is complete.
    const draft = nameAt(Date.now())
    await server.query(`create database ${draft} template template0`)
    try {
      await template.fill(urlOf(serverUrl, draft))
      await server.query(`alter database ${draft} rename to ${name}`)
    } finally {
      await server.query(`drop database if exists ${draft} with (force)`)
    }
  }
  await server.query("select pg_advisory_unlock_all()")
  return name
}

/** A new database, empty or cloned from `template`, that is dropped on disposal. */
export async function createTestDatabase(serverUrl: string, template?: Template): Promise<TestDatabase> {
  await using server = await connectTo(serverUrl)
  const name = nameAt(Date.now())
  const source = template ? await ensureTemplate(server, serverUrl, template) : "template0"
  await server.query(`create database ${name} template ${source}`)
  return {
    url: urlOf(serverUrl, name),
    async [Symbol.asyncDispose]() {
      await using server = await connectTo(serverUrl)
      await server.query(`drop database if exists ${name} with (force)`)
    },
  }
}
