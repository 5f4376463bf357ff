import type { MedusaContainer } from "../../framework/index.js"
import type { MedusaDatabase } from "./medusa-database.js"

export interface Crossing {
  container: MedusaContainer
  medusa: MedusaDatabase
  /** Given to each new user and secret key. */
  roleId: string
}

export interface SourceRecord<Data> {
  id: string
  /** What a person knows it by. */
  name: string
  /** All that is brought. The record has changed when this has. */
  data: Data
  /** Something to know about a record that is brought. */
  remark?: string | null
}

/** One kind of record: where Medusa has it, and how it is written here. A write refuses with a `MedusaError`. */
export interface Kind<Data = unknown> {
  /** Stored with each record, so it must not change. */
  key: string
  noun: string
  /** The resource under which each record gets an audit entry. */
  auditedAs?: string
  batchSize: number
  /** Selects a `SourceRecord` for each that is not deleted. Of two that clash here, the first is brought. */
  select: string
  /** For what belongs to another record: those of the ids whose owner is here. The rest are passed over. */
  withOwners?(ids: string[]): Promise<string[]>
  create(records: SourceRecord<Data>[]): Promise<unknown>
  update(records: SourceRecord<Data>[]): Promise<unknown>
  remove(ids: string[]): Promise<unknown>
}

/** For writes that take one record at a time. */
export function inTurn<Data>(write: (data: Data, id: string) => Promise<unknown>): Kind<Data>["update"] {
  return async (records) => {
    for (const { data, id } of records) await write(data, id)
  }
}

/** SQL for a row's columns as one object. Those that an older Medusa lacks are left out. */
export function columnsOf(row: string, names: string): string {
  return `(select jsonb_object_agg(key, value) from jsonb_each(to_jsonb(${row})) where key = any('{${names}}'))`
}
