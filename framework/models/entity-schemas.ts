import { EntitySchema, JsonType, Type } from "@mikro-orm/core"
import { checksOf, indexesOf, literal } from "./constraints.js"
import { isPivot, ownsPivot, type Column, type Entity, type EntityRelation, type Pivot } from "./entity.js"
import { fitIdentifier, pascalCase } from "./names.js"
import type { ColumnKind } from "./property.js"

type OrmProperty = Record<string, unknown>

function arrayLiteral(items: readonly string[]): string {
  return `{${items.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`
}

/** The ORM's own array type stores the text "null" as no value. */
class TextArrayType extends Type<string[] | null, string | null> {
  override convertToDatabaseValue(items: string[] | string | null): string | null {
    return Array.isArray(items) ? arrayLiteral(items) : items
  }

  override getColumnType(): string {
    return "text[]"
  }
}

const COLUMN_TYPES: Record<ColumnKind, OrmProperty> = {
  id: { type: "text" },
  text: { type: "text" },
  enum: { type: "string", enum: true },
  number: { type: "integer" },
  float: { type: "double", runtimeType: "number" },
  bigNumber: { type: "string", columnType: "numeric" },
  boolean: { type: "boolean" },
  // Milliseconds, as in JavaScript, so that a returned time is an exact filter bound.
  dateTime: { type: "datetime", length: 3 },
  json: { type: JsonType },
  array: { type: TextArrayType },
}

export function ormNameOf(entity: Entity): string {
  return pascalCase(entity.name)
}

function defaultOf({ name, kind, defaultValue }: Column): string | undefined {
  if (name === "created_at" || name === "updated_at") return "now()"
  if (defaultValue === undefined || defaultValue === null) return undefined
  if (kind === "json") return literal(JSON.stringify(defaultValue))
  if (Array.isArray(defaultValue)) return literal(arrayLiteral(defaultValue as string[]))
  return literal(
    defaultValue instanceof Date ? defaultValue.toISOString() : (defaultValue as string | number | boolean),
  )
}

function columnProperty(column: Column): OrmProperty {
  return {
    ...COLUMN_TYPES[column.kind],
    fieldName: column.name,
    primary: column.isPrimaryKey ?? false,
    nullable: column.isNullable ?? false,
    hidden: column.isHidden ?? false,
    defaultRaw: defaultOf(column),
    ...(column.isPrimaryKey && { autoincrement: false }),
    ...(column.choices && { items: [...column.choices] }),
    // The relation owns the column; this only lets it be read under its own name.
    ...(column.relation !== undefined && { persist: false }),
  }
}

function relationProperty(entity: Entity, { target, join, isList, inverse }: EntityRelation): OrmProperty {
  const base = { entity: ormNameOf(target) }
  if (isPivot(join)) {
    if (!ownsPivot({ join, inverse })) return { ...base, kind: "m:n", mappedBy: inverse }
    const columns = { joinColumn: join.ownColumn, inverseJoinColumn: join.targetColumn }
    return { ...base, ...columns, kind: "m:n", owner: true, inversedBy: inverse, pivotEntity: pascalCase(join.table) }
  }
  if (join.kind === "inverse") return { ...base, kind: isList ? "1:m" : "1:1", mappedBy: inverse, nullable: !isList }

  const parent = target.relations.get(inverse ?? "")
  const nullable = entity.columns.get(join.foreignKey)?.isNullable ?? false
  return {
    ...base,
    // One-to-one is guarded by a partial index instead, so that a deleted record can be replaced.
    ...(parent?.isList === false ? { kind: "1:1", owner: true, unique: false } : { kind: "m:1" }),
    inversedBy: inverse,
    fieldName: join.foreignKey,
    nullable,
    index: false,
    deleteRule: parent?.cascadesDelete ? "cascade" : nullable ? "set null" : "no action",
  }
}

function pivotSchema(own: Entity, target: Entity, { table, ownColumn, targetColumn }: Pivot): EntitySchema {
  const side = (entity: Entity, fieldName: string): OrmProperty => {
    return { kind: "m:1", entity: ormNameOf(entity), fieldName, primary: true, deleteRule: "cascade" }
  }
  return new EntitySchema({
    name: pascalCase(table),
    tableName: table,
    properties: { own: side(own, ownColumn), target: side(target, targetColumn) } as never,
    indexes: [{ name: fitIdentifier(`${table}_${targetColumn}_index`), properties: ["target"] as never }],
  })
}

/** MikroORM's view of the entities. Each ORM instance needs its own, because discovery changes them. */
export function toEntitySchemas(entities: readonly Entity[]): EntitySchema[] {
  return entities.flatMap((entity) => {
    const properties: Record<string, OrmProperty> = {}
    const pivots: EntitySchema[] = []
    for (const column of entity.columns.values()) {
      if (!column.isComputed) properties[column.name] = columnProperty(column)
    }
    for (const relation of entity.relations.values()) {
      if (relation.join.kind !== "link") properties[relation.name] = relationProperty(entity, relation)
      if (ownsPivot(relation)) pivots.push(pivotSchema(entity, relation.target, relation.join as Pivot))
    }
    const table = { name: ormNameOf(entity), tableName: entity.table, properties: properties as never }
    return [new EntitySchema({ ...table, indexes: indexesOf(entity), checks: checksOf(entity) }), ...pivots]
  })
}
