import { invalidData } from "../errors.js"
import { labelOf, type Entity } from "../models/entity.js"
import type { Row } from "./projection.js"
import { read } from "./read.js"
import type { RecordKey, RecordStore } from "./record-store.js"
import { emptySelection } from "./selection.js"
import { isPlainObject } from "./values.js"
import { lockExisting } from "./write.js"

interface GivenUpdate {
  selector: unknown
  data?: unknown
}

export function isSelectorUpdate(entity: Entity, given: unknown): given is GivenUpdate {
  return isPlainObject(given) && !(entity.primaryKey.name in given) && "selector" in given
}

/** A read leaves such a filter out. In an update, that would widen the change to records that nobody meant. */
function refuseUndefined(filter: unknown, path: string): void {
  if (filter === undefined) throw invalidData(`${path} is undefined. Give it a value, or leave it out.`)
  if (!isPlainObject(filter) && !Array.isArray(filter)) return
  for (const [name, inner] of Object.entries(filter)) refuseUndefined(inner, `${path}.${name}`)
}

/** The changes to each record that matches, and will until the ambient transaction ends. */
export async function changesBySelector(
  store: RecordStore,
  entity: Entity,
  { selector, data }: GivenUpdate,
): Promise<Row[]> {
  refuseUndefined(selector, "selector")
  if (!isPlainObject(data)) throw invalidData(`To update a ${labelOf(entity)} by selector, give the changes as data.`)
  const key = entity.primaryKey.name
  const matching = async (filters: unknown): Promise<RecordKey[]> =>
    (await read(store.database, { selection: emptySelection(entity), filters })).rows.map(
      (row) => row[key] as RecordKey,
    )

  const locked = await lockExisting(store, entity, await matching(selector), "no key update")
  // The writer that this one waited for may have changed what the selector tests.
  return (await matching({ $and: [selector, { [key]: locked }] })).map((id) => ({ ...data, [key]: id }))
}
