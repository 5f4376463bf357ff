import { quote } from "../models/names.js"
import type { Selection } from "./selection.js"
import type { SqlScope } from "./sql-scope.js"

export type Row = Record<string, unknown>

/** How to select a tree of records as JSON, and how to turn that JSON back into records. */
export interface Projection {
  columns: string
  revive(row: Row): void
}

export function jsonArray(select: string): string {
  return `(select coalesce(json_agg(_row), '[]') from (${select}) _row)`
}

export function project(scope: SqlScope, selection: Selection): Projection {
  const parts: string[] = []
  const dates: string[] = []
  const children: [name: string, projection: Projection][] = []

  for (const column of scope.entity.columns.values()) {
    if (!selection.columns.has(column.name)) continue
    const value = scope.valueOf(column)
    if (column.kind === "dateTime") dates.push(column.name)
    // Seconds since 1970 read the same in every server time zone, and parse faster than text.
    parts.push(`${column.kind === "dateTime" ? `date_part('epoch', ${value})` : value} as ${quote(column.name)}`)
  }
  for (const relation of scope.entity.relations.values()) {
    const childSelection = selection.relations.get(relation.name)
    if (!childSelection) continue
    const related = scope.follow(relation)
    const child = project(related.scope, childSelection)
    const select = `select ${child.columns} ${related.from}`
    const json = relation.isList
      ? jsonArray(`${select} order by ${related.scope.oldestFirst}`)
      : `(select row_to_json(_row) from (${select}${newestOnly(related.scope)}) _row)`
    parts.push(`${json} as ${quote(relation.name)}`)
    children.push([relation.name, child])
  }

  return {
    columns: parts.join(", "),
    revive(row) {
      for (const name of dates) {
        const seconds = row[name]
        if (typeof seconds === "number") row[name] = new Date(Math.round(seconds * 1000))
      }
      for (const [name, child] of children) {
        const related = row[name] as Row | Row[] | null
        if (Array.isArray(related)) for (const item of related) child.revive(item)
        else if (related) child.revive(related)
      }
    },
  }
}

/** Counting deleted records, a one-to-one relation can have had several. */
export function newestOnly(scope: SqlScope): string {
  return scope.withDeleted ? ` order by ${scope.alias}.deleted_at desc nulls first limit 1` : ""
}
