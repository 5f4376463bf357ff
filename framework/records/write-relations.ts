import { invalidData } from "../errors.js"
import { isPivot, labelOf, type Entity, type EntityRelation, type Pivot } from "../models/entity.js"
import { quote } from "../models/names.js"
import { softDeleteRecords } from "./delete.js"
import type { Row } from "./projection.js"
import type { RecordKey, RecordStore } from "./record-store.js"
import type { SplitInput } from "./split-input.js"
import { isPlainObject, listOf } from "./values.js"
import { insertRecords, lockExisting, lockRecords, updateRecords } from "./write.js"

/** A related record may be given as an id, as an object with a known id, or as the fields of a new one. */
function asObjects(target: Entity, given: unknown): Row[] {
  if (given === null) return []
  return listOf(given).map((item) => (isPlainObject(item) ? item : { [target.primaryKey.name]: item }))
}

/** Creates or updates each record, and answers with all their ids. A bare id only has to exist. */
async function upsert(store: RecordStore, target: Entity, records: Row[], owner: Row[] = []): Promise<RecordKey[]> {
  const key = target.primaryKey.name
  const ids = records.flatMap((record) => (record[key] === undefined ? [] : [record[key] as RecordKey]))
  const existing = new Set(await lockExisting(store, target, ids, "no key update"))
  const [toCreate, toUpdate, references]: [Row[], Row[], RecordKey[]] = [[], [], []]
  records.forEach((record, at) => {
    const isReference = record[key] !== undefined && Object.keys(record).length === 1
    if (isReference && !owner[at]) references.push(record[key] as RecordKey)
    else (isReference || existing.has(record[key] as RecordKey) ? toUpdate : toCreate).push({ ...record, ...owner[at] })
  })
  await lockRecords(store, target, references, "share")
  return [
    ...references,
    ...(await updateRecords(store, target, toUpdate)),
    ...(await insertRecords(store, target, toCreate)),
  ]
}

/** Turns each `belongsTo` that was given as a relation into its foreign key. */
export async function writeParents(store: RecordStore, { columns, relations }: SplitInput): Promise<void> {
  for (const [{ target, join }, given] of relations) {
    if (join.kind !== "owner") continue
    const [id = null] = await upsert(store, target, asObjects(target, given))
    columns[join.foreignKey] = id
  }
}

/** Writes the other relations that were given. On update, what is given replaces what was there. */
export async function writeChildren(
  store: RecordStore,
  entity: Entity,
  records: readonly SplitInput[],
  kind: "created" | "updated",
): Promise<void> {
  for (const relation of entity.relations.values()) {
    const { target, join } = relation
    if (join.kind === "owner") continue
    const families = records
      .filter(({ relations }) => relations.has(relation))
      .map(({ columns, relations }) => ({
        id: columns[entity.primaryKey.name] as RecordKey,
        children: asObjects(target, relations.get(relation)),
      }))
    if (isPivot(join)) {
      for (const { id, children } of families) {
        await replacePivotRows(store, join, id, await upsert(store, target, children))
      }
      continue
    }
    if (kind === "updated") {
      for (const { id, children } of families) await releaseOthers(store, relation, join.foreignKey, id, children)
    }
    const owners = families.flatMap(({ id, children }) => children.map(() => ({ [join.foreignKey]: id })))
    const children = families.flatMap((family) => family.children)
    if (children.length > 0) await upsert(store, target, children, owners)
  }
}

async function replacePivotRows(
  store: RecordStore,
  pivot: Pivot,
  id: RecordKey,
  targetIds: RecordKey[],
): Promise<void> {
  const [table, own, target] = [pivot.table, pivot.ownColumn, pivot.targetColumn].map(quote) as [string, string, string]
  const rows = targetIds.map((targetId) => ({ [pivot.ownColumn]: id, [pivot.targetColumn]: targetId }))
  await store.database.query(`delete from ${table} where ${own} = $1 and ${target} <> all($2)`, [id, targetIds])
  await store.database.query(
    `insert into ${table} (${own}, ${target})
     select ${own}, ${target} from json_populate_recordset(null::${table}, $1) on conflict do nothing`,
    [JSON.stringify(rows)],
  )
}

/** Children left out of an update are soft-deleted if deletes cascade to them, and otherwise set free. */
async function releaseOthers(
  store: RecordStore,
  { name, target, cascadesDelete }: EntityRelation,
  foreignKey: string,
  parentId: RecordKey,
  kept: Row[],
): Promise<void> {
  const key = target.primaryKey.name
  const others = await store.database.query<Record<string, RecordKey>>(
    `select ${quote(key)} from ${quote(target.table)}
     where ${quote(foreignKey)} = $1 and deleted_at is null and ${quote(key)} <> all($2)`,
    [parentId, kept.flatMap((child) => child[key] ?? [])],
  )
  if (others.length === 0) return
  if (cascadesDelete) {
    await softDeleteRecords(store, target, others.flatMap(Object.values<RecordKey>))
  } else if (target.columns.get(foreignKey)?.isNullable) {
    await updateRecords(
      store,
      target,
      others.map((other) => ({ ...other, [foreignKey]: null })),
    )
  } else {
    throw invalidData(`${name} leaves out a ${labelOf(target)} that needs its ${foreignKey}. Move or delete it first.`)
  }
}
