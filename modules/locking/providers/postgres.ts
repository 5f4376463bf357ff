import type { Database } from "../../../framework/database/database.js"
import { type Claim, HEIR_LEASE_MILLISECONDS, type LockProvider } from "./lock-provider.js"

interface Released {
  key: string
  live: boolean
}

const CONNECTIONS = 2

// A lease need not wait for the disk: the first commit made under it flushes it too.
const NO_FLUSH = "set_config('synchronous_commit', 'off', true)"
const LEASE_END = "now() + $4 * interval '1 millisecond'"

// Every statement locks its rows in key order, so no two can deadlock.
const ACQUIRE = `
  with held as (
    select key, owner_id from lock_lease
    where key = any($1) and expires_at > now() and owner_id is distinct from $5
  ), wanted as (
    select key from unnest($1::text[]) key except select key from held where owner_id <> $2 and owner_id = any($3)
  ), granted as (
    insert into lock_lease as lease (key, owner_id, expires_at)
    select key, $2, ${LEASE_END} from wanted
    where not exists (select from held where owner_id <> $2 and owner_id <> all($3))
    order by key collate "C"
    on conflict (key) do update set
      owner_id = excluded.owner_id,
      expires_at = greatest(excluded.expires_at, case when lease.owner_id = $2 then lease.expires_at end)
    where lease.expires_at <= now() or lease.owner_id in ($2, $5)
    returning key
  )
  select (select count(*) from granted) = (select count(*) from wanted) as complete,
         array(select key from granted except select key from held) as taken, ${NO_FLUSH}`

const RENEW = `
  with held as (
    select key, owner_id from lock_lease
    where key = any($1) and expires_at > now() and (owner_id = $2 or owner_id = any($3))
    order by key for update
  ), extended as (
    update lock_lease set expires_at = greatest(expires_at, ${LEASE_END})
    where key in (select key from held where owner_id = $2)
  )
  select key, ${NO_FLUSH} from held`

const OWNED = `
  select key from lock_lease where owner_id = $2 and ($1::text[] is null or key = any($1)) order by key for update`
const RELEASE = `delete from lock_lease where key in (${OWNED}) returning key, expires_at > now() as live, ${NO_FLUSH}`
const PASS_ON = `
  update lock_lease set owner_id = $3, expires_at = now() + interval '${HEIR_LEASE_MILLISECONDS} milliseconds'
  where key in (${OWNED}) and expires_at > now() returning key, true as live, ${NO_FLUSH}`

export class PostgresLockProvider implements LockProvider {
  readonly #database: Database

  /** Has its own connections, so that a holder can renew and release while waiters fill the application's pool. */
  constructor(database: Database) {
    this.#database = database.separate(CONNECTIONS)
  }

  async tryAcquire(claim: Claim, predecessorId?: string): Promise<string[] | undefined> {
    const [{ complete, taken }] = (await this.#database.query(ACQUIRE, [...valuesOf(claim), predecessorId])) as [
      { complete: boolean; taken: string[] },
    ]
    if (complete) return taken
    // Someone took one of the keys while the statement ran.
    if (taken.length > 0) await this.release(taken, claim.ownerId, predecessorId)
    return undefined
  }

  async renew(claim: Claim): Promise<boolean> {
    return (await this.#database.query(RENEW, valuesOf(claim))).length === claim.keys.length
  }

  async release(keys: readonly string[] | "all", ownerId: string, heirId?: string): Promise<string[]> {
    const values = [keys === "all" ? null : keys, ownerId]
    const rows = await (heirId === undefined
      ? this.#database.query<Released>(RELEASE, values)
      : this.#database.query<Released>(PASS_ON, [...values, heirId]))
    return rows.filter((row) => row.live).map((row) => row.key)
  }

  /** Deletes what dead holders left behind. */
  async prune(): Promise<void> {
    await this.#database.query(
      "delete from lock_lease where key in (select key from lock_lease where expires_at <= now() for update skip locked)",
    )
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#database[Symbol.asyncDispose]()
  }
}

function valuesOf({ keys, ownerId, enclosingOwnerIds, leaseMilliseconds }: Claim): unknown[] {
  return [keys, ownerId, enclosingOwnerIds, leaseMilliseconds]
}
