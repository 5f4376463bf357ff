import { ormNameOf } from "../models/entity-schemas.js"
import { isPivot, type Entity, type EntityRelation, type Pivot } from "../models/entity.js"
import { quote } from "../models/names.js"
import type { RecordKey, RecordStore } from "./record-store.js"
import { checkValue } from "./values.js"
import { refusalsExplained } from "./write.js"

/** One of the three operations that follow cascades. `$1` is a list of keys, and `$2` the deletion's stamp. */
interface Sweep {
  /** Which rows it takes. */
  scope: string
  stamp: Date[]
  /** The statement that begins by taking rows out of a link's table. */
  linkStatement(table: string): string
  take(entity: Entity, ids: RecordKey[]): Promise<unknown>
  /** Runs for each link that was taken, once all the records have been. */
  settleLinks?(link: Pivot, target: Entity, ids: RecordKey[]): Promise<unknown>
  event: "deleted" | "updated"
}

/** Like the writes, these run inside the caller's transaction. Ids that match nothing are passed over. */
export function deleteRecords(store: RecordStore, entity: Entity, ids: readonly RecordKey[]): Promise<RecordKey[]> {
  return cascade(store, entity, ids, {
    scope: "true",
    stamp: [],
    linkStatement: (table) => `delete from ${table}`,
    take: (taken, keys) => store.orm.em.getDriver().nativeDelete(ormNameOf(taken), withKeys(taken, keys)),
    event: "deleted",
  })
}

export function softDeleteRecords(store: RecordStore, entity: Entity, ids: readonly RecordKey[]): Promise<RecordKey[]> {
  const deletedAt = store.nextDeletionStamp()
  return cascade(store, entity, ids, {
    scope: "deleted_at is null and $2::timestamptz is not null",
    stamp: [deletedAt],
    linkStatement: (table) => `update ${table} set deleted_at = $2`,
    take: (taken, keys) => setDeletedAt(store, taken, keys, deletedAt),
    event: "deleted",
  })
}

export async function restoreRecords(
  store: RecordStore,
  entity: Entity,
  ids: readonly RecordKey[],
): Promise<RecordKey[]> {
  const key = quote(entity.primaryKey.name)
  const deletions = await store.database.query<{ deleted_at: Date; ids: RecordKey[] }>(
    `select deleted_at, array_agg(${key}) as ids from ${quote(entity.table)}
     where ${key} = any($1) and deleted_at is not null group by deleted_at`,
    [ids.map((id) => checkValue(entity.primaryKey, id))],
  )
  const restored: RecordKey[][] = []
  for (const deletion of deletions) {
    const sweep: Sweep = {
      scope: "deleted_at = $2",
      stamp: [deletion.deleted_at],
      linkStatement: (table) => `update ${table} set deleted_at = null`,
      take: (taken, keys) => setDeletedAt(store, taken, keys, null),
      settleLinks: (link, target, keys) => leaveLinksToDeleted(store, link, target, keys),
      event: "updated",
    }
    restored.push(await cascade(store, entity, deletion.ids, sweep))
  }
  return restored.flat()
}

/** A link whose other side is still deleted takes that side's stamp, and so comes back with it. */
function leaveLinksToDeleted(store: RecordStore, link: Pivot, target: Entity, ids: RecordKey[]): Promise<unknown> {
  return store.database.query(
    `update ${quote(link.table)} link set deleted_at = other.deleted_at from ${quote(target.table)} other
     where link.${quote(link.ownColumn)} = any($1) and link.deleted_at is null
       and other.${quote(target.primaryKey.name)} = link.${quote(link.targetColumn)} and other.deleted_at is not null`,
    [ids],
  )
}

function withKeys(entity: Entity, ids: RecordKey[]): object {
  return { [entity.primaryKey.name]: { $in: ids } }
}

function setDeletedAt(store: RecordStore, entity: Entity, ids: RecordKey[], deleted_at: Date | null): Promise<unknown> {
  const changes = { deleted_at, updated_at: store.clock.now() }
  return store.orm.em.getDriver().nativeUpdate(ormNameOf(entity), withKeys(entity, ids), changes)
}

async function cascade(
  store: RecordStore,
  root: Entity,
  ids: readonly RecordKey[],
  sweep: Sweep,
): Promise<RecordKey[]> {
  const seen = new Set<string>()
  const takenLinks: [link: Pivot, target: Entity, ids: RecordKey[]][] = []

  async function visit(entity: Entity, column: string, values: readonly unknown[]): Promise<RecordKey[]> {
    if (values.length === 0) return []
    const rows = await store.database.query<{ id: RecordKey }>(
      `select ${quote(entity.primaryKey.name)} as id from ${quote(entity.table)}
       where ${quote(column)} = any($1) and ${sweep.scope} order by 1 for no key update`,
      [values, ...sweep.stamp],
    )
    // A tree may loop back on itself.
    const found = rows.map(({ id }) => id).filter((id) => !seen.has(`${entity.name}:${id}`))
    if (found.length === 0) return []
    for (const id of found) seen.add(`${entity.name}:${id}`)
    for (const relation of entity.relations.values()) await follow(entity, relation, found)
    await refusalsExplained(entity, sweep.take(entity, found))
    await store.announce(entity, sweep.event, found)
    return found
  }

  async function follow(
    entity: Entity,
    { target, join, cascadesDelete }: EntityRelation,
    found: RecordKey[],
  ): Promise<void> {
    if (!isPivot(join)) {
      if (cascadesDelete) await visit(target, join.foreignKey, found)
    } else if (join.kind === "link") {
      const linked = await refusalsExplained(entity, takeLinks(join, found))
      if (linked.length === 0) return
      takenLinks.push([join, target, found])
      await store.changeFeed.publish(join.table, null)
      if (cascadesDelete) await visit(target, target.primaryKey.name, linked)
    }
  }

  async function takeLinks(link: Pivot, found: RecordKey[]): Promise<RecordKey[]> {
    const rows = await store.database.query<{ id: RecordKey }>(
      `${sweep.linkStatement(quote(link.table))} where ${quote(link.ownColumn)} = any($1) and ${sweep.scope}
       returning ${quote(link.targetColumn)} as id`,
      [found, ...sweep.stamp],
    )
    return rows.map(({ id }) => id)
  }

  const keys = ids.map((id) => checkValue(root.primaryKey, id))
  const taken = await visit(root, root.primaryKey.name, keys)
  for (const link of takenLinks) await sweep.settleLinks?.(...link)
  return taken
}
