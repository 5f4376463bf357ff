import { createHash } from "node:crypto"
import type { Database } from "../../framework/index.js"
import type { SourceRecord } from "./kind.js"

const DIGESTS = `
  select id, (select digest from imported_record where (source, kind, id) = ($1, $2, given.id)) as digest
  from unnest($3::text[]) as given (id)`

const REMEMBER = `
  insert into imported_record (source, kind, id, digest) select $1, $2, * from unnest($3::text[], $4::text[])
  on conflict (source, kind, id) do update set digest = excluded.digest`

export function digestOf({ data }: SourceRecord<unknown>): string {
  return createHash("sha256").update(JSON.stringify(data)).digest("base64url").slice(0, 22)
}

/** What earlier runs brought of one kind from one shop. */
export class History {
  readonly #key: [source: string, kind: string]

  constructor(
    private readonly database: Database,
    shopId: string,
    kind: string,
  ) {
    this.#key = [shopId, kind]
  }

  async digestsOf(ids: string[]): Promise<Map<string, string | null>> {
    const rows = await this.database.query<{ id: string; digest: string | null }>(DIGESTS, [...this.#key, ids])
    return new Map(rows.map(({ id, digest }) => [id, digest]))
  }

  async remember(records: SourceRecord<unknown>[]): Promise<void> {
    await this.database.query(REMEMBER, [...this.#key, records.map(({ id }) => id), records.map(digestOf)])
  }

  async forget(ids: string[]): Promise<void> {
    await this.database.query("delete from imported_record where (source, kind) = ($1, $2) and id = any($3)", [
      ...this.#key,
      ids,
    ])
  }

  /** The ids that were brought and are not among `living`, which may be more than fit in memory. */
  async missingFrom(living: () => AsyncIterable<{ id: string }[]>): Promise<string[]> {
    const brought = "select id from imported_record where (source, kind) = ($1, $2)"
    if ((await this.database.query(`${brought} limit 1`, this.#key)).length === 0) return []
    await this.database.query(`create temporary table living (id text collate "C")`)
    for await (const batch of living()) {
      await this.database.query("insert into living select unnest($1::text[])", [batch.map(({ id }) => id)])
    }
    const missing = await this.database.query<{ id: string }>(`${brought} except select id from living`, this.#key)
    await this.database.query("drop table living")
    return missing.map(({ id }) => id)
  }
}
