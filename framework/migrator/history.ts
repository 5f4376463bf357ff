import type pg from "pg"

export type StepKind = "migration" | "link" | "script"

export interface HistoryRow {
  kind: StepKind
  set: string
  name: string
}

/** A client or a pool. */
export type Queryable = Pick<pg.Pool, "query">

export const CREATE_HISTORY = `
  create table if not exists migration_history (
    position bigint generated always as identity,
    kind text not null,
    set_name text not null,
    name text not null,
    applied_at timestamptz not null default now(),
    primary key (kind, set_name, name)
  )`

/** In the order of application. A database that was never migrated has an empty history, and is left as it is. */
export async function readHistory(database: Queryable): Promise<HistoryRow[]> {
  const { rowCount } = await database.query("select where to_regclass('migration_history') is not null")
  if (rowCount === 0) return []
  const sql = `select kind, set_name as "set", name from migration_history order by position`
  return (await database.query<HistoryRow>(sql)).rows
}
