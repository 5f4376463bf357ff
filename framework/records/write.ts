import { invalidData, notFound } from "../errors.js"
import { generateId } from "../ids.js"
import { ormNameOf } from "../models/entity-schemas.js"
import { labelOf, type Entity } from "../models/entity.js"
import { quote } from "../models/names.js"
import { explainRefusal } from "./explain-refusal.js"
import { mergeMetadata } from "./metadata.js"
import type { Row } from "./projection.js"
import type { RecordKey, RecordStore } from "./record-store.js"
import { splitInput } from "./split-input.js"
import { checkValue } from "./values.js"
import { writeChildren, writeParents } from "./write-relations.js"

const INSERT_BATCH_SIZE = 1000

/** Everything here runs inside the caller's transaction. */
export async function insertRecords(
  store: RecordStore,
  entity: Entity,
  inputs: readonly unknown[],
): Promise<RecordKey[]> {
  const records = inputs.map((input) => splitInput(entity, input))
  const now = store.clock.now()
  for (const record of records) {
    await writeParents(store, record)
    fillDefaults(entity, record.columns, now)
  }
  for (let start = 0; start < records.length; start += INSERT_BATCH_SIZE) {
    const rows = records.slice(start, start + INSERT_BATCH_SIZE).map(({ columns }) => ormDataOf(entity, columns))
    await refusalsExplained(entity, store.orm.em.getDriver().nativeInsertMany(ormNameOf(entity), rows))
  }
  const ids = records.map(({ columns }) => columns[entity.primaryKey.name] as RecordKey)
  await store.announce(entity, "created", ids)
  await writeChildren(store, entity, records, "created")
  return ids
}

export async function updateRecords(
  store: RecordStore,
  entity: Entity,
  inputs: readonly unknown[],
): Promise<RecordKey[]> {
  const key = entity.primaryKey.name
  const records = inputs.map((input) => splitInput(entity, input))
  const ids = records.map(({ columns }) => columns[key] as RecordKey | undefined)
  if (!ids.every((id) => id !== undefined)) throw invalidData(`To update a ${labelOf(entity)}, give its ${key}.`)
  await lockRecords(store, entity, ids, "no key update")

  for (const record of records) {
    await writeParents(store, record)
    const { [key]: id, created_at, ...changes } = record.columns
    if ("metadata" in changes) changes.metadata = mergeMetadata(await metadataOf(store, entity, id), changes.metadata)
    const data = ormDataOf(entity, { ...changes, updated_at: store.clock.now() })
    await refusalsExplained(entity, store.orm.em.getDriver().nativeUpdate(ormNameOf(entity), { [key]: id }, data))
  }
  await store.announce(entity, "updated", ids)
  await writeChildren(store, entity, records, "updated")
  return ids
}

export type LockStrength = "no key update" | "share"

/** Locks in key order, so that two writers cannot deadlock. Answers with the ids that exist and are not deleted. */
export async function lockExisting(
  store: RecordStore,
  entity: Entity,
  ids: readonly RecordKey[],
  strength: LockStrength,
): Promise<RecordKey[]> {
  if (ids.length === 0) return []
  const key = quote(entity.primaryKey.name)
  const rows = await store.database.query<{ id: RecordKey }>(
    `select ${key} as id from ${quote(entity.table)} where ${key} = any($1) and deleted_at is null order by 1 for ${strength}`,
    [ids.map((id) => checkValue(entity.primaryKey, id))],
  )
  return rows.map(({ id }) => id)
}

/** Like `lockExisting`, but an id that is missing is an error. */
export async function lockRecords(
  store: RecordStore,
  entity: Entity,
  ids: readonly RecordKey[],
  strength: LockStrength,
): Promise<void> {
  const found = new Set(await lockExisting(store, entity, ids, strength))
  const missing = ids.find((id) => !found.has(id))
  if (missing !== undefined) throw notFound(labelOf(entity), String(missing))
}

export function refusalsExplained<Result>(entity: Entity, writing: Promise<Result>): Promise<Result> {
  return writing.catch((error: unknown) => {
    throw explainRefusal(error, entity)
  })
}

async function metadataOf(store: RecordStore, entity: Entity, id: unknown): Promise<unknown> {
  const text = `select metadata from ${quote(entity.table)} where ${quote(entity.primaryKey.name)} = $1`
  return (await store.database.query(text, [id]))[0]?.metadata
}

function fillDefaults(entity: Entity, columns: Row, now: Date): void {
  columns.created_at ??= now
  columns.updated_at ??= now
  for (const column of entity.columns.values()) {
    if (column.name in columns || column.isComputed) continue
    if (column.defaultValue !== undefined && column.defaultValue !== null) {
      columns[column.name] = checkValue(column, column.defaultValue)
    } else if (column.isNullable) columns[column.name] = null
    else if (column.kind === "id") columns[column.name] = generateId(column.idPrefix)
    else throw invalidData(`A ${labelOf(entity)} needs ${column.name}.`)
  }
}

/** The ORM knows a foreign key by its relation's name. */
function ormDataOf(entity: Entity, columns: Row): Row {
  const data: Row = {}
  for (const [name, value] of Object.entries(columns)) data[entity.columns.get(name)?.relation ?? name] = value
  return data
}
