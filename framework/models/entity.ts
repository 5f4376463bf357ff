import type { AnyModel } from "./model.js"
import type { ColumnDefinition } from "./property.js"

export interface Column extends ColumnDefinition {
  name: string
  /** For a foreign key, the `belongsTo` relation that it stores. */
  relation?: string
}

export interface Pivot {
  kind: "pivot" | "link"
  table: string
  ownColumn: string
  targetColumn: string
}

/** `owner` keeps the foreign key in its own table, `inverse` finds it in the target's. */
export type Join = { kind: "owner" | "inverse"; foreignKey: string } | Pivot

export interface EntityRelation {
  name: string
  target: Entity
  join: Join
  isList: boolean
  cascadesDelete: boolean
  /** The relation that points back, if there is one. */
  inverse?: string
}

/** A model as one app sees it: checked, with its stamps, foreign keys and links filled in. */
export interface Entity {
  model: AnyModel
  /** In snake case. Events and `query.graph` use it. */
  name: string
  table: string
  primaryKey: Column
  columns: Map<string, Column>
  relations: Map<string, EntityRelation>
}

export const STAMPS: readonly string[] = ["created_at", "updated_at", "deleted_at"]

export function isPivot(join: Join): join is Pivot {
  return join.kind === "pivot" || join.kind === "link"
}

/** True for exactly one side of each many-to-many relation. */
export function ownsPivot({ join, inverse }: Pick<EntityRelation, "join" | "inverse">): boolean {
  return join.kind === "pivot" && (inverse === undefined || join.ownColumn < join.targetColumn)
}

export function visibleColumn(entity: Entity, name: string): Column | undefined {
  const column = entity.columns.get(name)
  return column?.isHidden ? undefined : column
}

/** "api key", for messages. */
export function labelOf(entity: Entity): string {
  return entity.name.replaceAll("_", " ")
}
