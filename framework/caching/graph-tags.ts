import type { Column, Entity, EntityRelation } from "../models/entity.js"
import type { Selection } from "../records/selection.js"
import { isPlainObject, listOf } from "../records/values.js"
import { listTag, recordTag } from "./tags.js"

/**
 * The tags of every write that could change a read's answer, known before it is made. There are none to be had if it
 * selects, filters or orders by anything that changes unannounced.
 */
export function tagsOfRead(selection: Selection, filters: unknown, order: unknown): string[] | undefined {
  const { entity } = selection
  const ids = isPlainObject(filters) && filters[entity.primaryKey.name] ? listOf(filters[entity.primaryKey.name]) : []
  const isById =
    ids.length > 0 && ids.every((id) => typeof id === (entity.primaryKey.kind === "number" ? "number" : "string"))
  const tags = new Set(isById ? (ids as string[]).map((id) => recordTag(entity.name, id)) : [listTag(entity.name)])
  const touched: { isVolatile?: boolean }[] = [entity.model.extras]

  function useColumn(owner: Entity, column: Column | undefined): void {
    if (!column) return
    touched.push(column)
    // Deleting the parent sets this column to null inside the database.
    const parent = column.isNullable && column.relation !== undefined && owner.relations.get(column.relation)
    if (parent) tags.add(listTag(parent.target.name))
  }

  function follow({ target, join }: EntityRelation): Entity {
    touched.push(target.model.extras)
    tags.add(listTag(target.name))
    if (join.kind === "link") tags.add(listTag(join.table))
    return target
  }

  function useSelection({ entity: owner, columns, relations }: Selection): void {
    for (const name of columns) useColumn(owner, owner.columns.get(name))
    for (const relation of owner.relations.values()) {
      const child = relations.get(relation.name)
      if (!child) continue
      follow(relation)
      useSelection(child)
    }
  }

  /** Filters and orders are both objects whose keys name columns and relations. */
  function useClause(owner: Entity, clause: unknown): void {
    for (const [path, inner] of listOf(clause)
      .filter(isPlainObject)
      .flatMap(Object.entries<unknown>)) {
      const [name = "", ...rest] = path.split(".")
      const relation = owner.relations.get(name)
      if (relation) useClause(follow(relation), rest.length > 0 ? { [rest.join(".")]: inner } : inner)
      else if (name.startsWith("$")) useClause(owner, inner)
      else if (name === "q") touched.push(...[...owner.columns.values()].filter((column) => column.isSearchable))
      useColumn(owner, owner.columns.get(name))
    }
  }

  useSelection(selection)
  useClause(entity, [filters, order])
  return touched.some(({ isVolatile }) => isVolatile) ? undefined : [...tags]
}
