import { invalidData } from "../errors.js"
import { labelOf, type Entity, type EntityRelation } from "../models/entity.js"
import type { Row } from "./projection.js"
import { checkValue, isPlainObject } from "./values.js"

export interface SplitInput {
  /** Checked values, by column. */
  columns: Row
  relations: Map<EntityRelation, unknown>
}

export function splitInput(entity: Entity, input: unknown): SplitInput {
  if (!isPlainObject(input)) throw invalidData(`A ${labelOf(entity)} must be given as an object.`)
  const split: SplitInput = { columns: {}, relations: new Map() }
  for (const [name, value] of Object.entries(input)) {
    if (value === undefined) continue
    const column = entity.columns.get(name)
    const relation = entity.relations.get(name)
    if (relation && relation.join.kind !== "link") split.relations.set(relation, value)
    else if (!column) throw invalidData(`A ${labelOf(entity)} has no field ${JSON.stringify(name)}.`)
    // A record that was read may be written back, so what cannot be set is passed over.
    else if (column.isComputed || name === "deleted_at") continue
    else if (value !== null) split.columns[name] = checkValue(column, value)
    else if (column.isNullable) split.columns[name] = null
    else throw invalidData(`The ${name} of a ${labelOf(entity)} cannot be null.`)
  }
  return split
}
