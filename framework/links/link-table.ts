import { primaryKeyOf } from "../models/model-parts.js"
import { fitIdentifier, quote } from "../models/names.js"
import type { LinkDefinition, LinkSide } from "./define-link.js"

/**
 * Statements that bring a link's table up to date, and may be repeated. The table has no foreign keys, so that
 * either module can be migrated alone.
 */
export function linkTableStatements({ table, sides: [left, right] }: LinkDefinition): string[] {
  const nameOf = (side: LinkSide, suffix: string): string => quote(fitIdentifier(`${table}_${side.column}_${suffix}`))
  const columnOf = (side: LinkSide): string =>
    `${quote(side.column)} ${primaryKeyOf(side.model).kind === "number" ? "integer" : "text"} not null`
  const cardinalityOf = (side: LinkSide, other: LinkSide): string =>
    other.isList
      ? `drop index if exists ${nameOf(side, "unique")}`
      : `create unique index if not exists ${nameOf(side, "unique")} on ${quote(table)} (${quote(side.column)}) where deleted_at is null`

  return [
    `create table if not exists ${quote(table)} (${columnOf(left)}, ${columnOf(right)}, ` +
      `created_at timestamptz(3) not null default now(), deleted_at timestamptz(3), ` +
      `primary key (${quote(left.column)}, ${quote(right.column)}))`,
    `create index if not exists ${nameOf(right, "index")} on ${quote(table)} (${quote(right.column)})`,
    cardinalityOf(left, right),
    cardinalityOf(right, left),
  ]
}
