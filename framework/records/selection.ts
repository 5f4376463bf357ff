import { invalidData } from "../errors.js"
import { labelOf, visibleColumn, type Entity } from "../models/entity.js"

/** Which fields a read returns, as a tree. The primary key is always among them. */
export interface Selection {
  entity: Entity
  columns: Set<string>
  relations: Map<string, Selection>
}

export function emptySelection(entity: Entity): Selection {
  return { entity, columns: new Set([entity.primaryKey.name]), relations: new Map() }
}

/** `*rules` and `rules.*` both become `["rules", "*"]`. */
export function segmentsOf(field: string): string[] {
  return field.length > 1 && field.startsWith("*") ? [...field.slice(1).split("."), "*"] : field.split(".")
}

/** Adds one path. A relation's name alone means all its own fields. Returns false if the path leads nowhere. */
export function addPath(selection: Selection, [name = "*", ...rest]: readonly string[]): boolean {
  const { entity } = selection
  const relation = entity.relations.get(name)
  if (relation) {
    const child = selection.relations.get(name) ?? emptySelection(relation.target)
    if (!addPath(child, rest)) return false
    selection.relations.set(name, child)
    return true
  }
  if (name === "*" && rest.length === 0) {
    for (const column of entity.columns.values()) if (!column.isHidden) selection.columns.add(column.name)
    return true
  }
  const column = visibleColumn(entity, name)
  if (!column || (rest.length > 0 && column.kind !== "json")) return false
  selection.columns.add(name)
  return true
}

export function selectionOf(entity: Entity, fields: readonly string[]): Selection {
  const selection = emptySelection(entity)
  for (const field of fields) {
    if (!addPath(selection, segmentsOf(field))) {
      throw invalidData(`A ${labelOf(entity)} has no field or relation ${JSON.stringify(field)}.`)
    }
  }
  return selection
}

/** A service's `select` and `relations` as one list. A relation has all its fields unless `select` names some. */
export function fieldsOf(select: readonly string[] = ["*"], relations: readonly string[] = []): string[] {
  const paths = relations.flatMap((path) => path.split(".").map((_, at, names) => names.slice(0, at + 1).join(".")))
  const unnarrowed = paths.filter((path) => !select.some((field) => field.startsWith(`${path}.`)))
  return [...select, ...unnarrowed.map((path) => `${path}.*`)]
}
