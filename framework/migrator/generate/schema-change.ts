import { MikroORM, SchemaComparator, type Column, type SchemaDifference } from "@mikro-orm/postgresql"
import type { Entity } from "../../models/entity.js"
import { toEntitySchemas } from "../../models/entity-schemas.js"
import { quote } from "../../models/names.js"
import { schemaOf, snapshotOf, type Snapshot } from "./snapshot.js"

export interface SchemaChange {
  up: string[]
  down: string[]
  /** What `up` would destroy, or has only guessed. */
  warnings: string[]
  snapshot: Snapshot
}

/** MikroORM overlooks case and brackets, which a database rewrites. Between two snapshots they are real changes. */
class ExactComparator extends SchemaComparator {
  override diffExpression(from: string, to: string): boolean {
    return from !== to
  }

  override hasSameDefaultValue(from: Column, to: Column): boolean {
    return from.default === to.default
  }
}

/** Splits at the semicolons that end a line outside quotes. */
function statementsIn(sql: string): string[] {
  return (sql.match(/(?:'[^']*'|"[^"]*"|;(?!\n|$)|[^;'"])+/g) ?? []).map((part) => part.trim()).filter(Boolean)
}

function indexesIn({ tables }: Snapshot): Map<string, { name: string; table: string }> {
  return new Map(
    tables.flatMap(({ name: table, indexes }) =>
      indexes.flatMap(({ expression, keyName: name }) =>
        typeof expression === "string" ? [[expression, { name, table }] as const] : [],
      ),
    ),
  )
}

function warningsOf({ removedTables, changedTables }: SchemaDifference): string[] {
  return [
    ...Object.values(removedTables).map(({ name }) => `drops the table ${name} and its data`),
    ...Object.values(changedTables).flatMap(({ toTable: { name: table }, removedColumns, renamedColumns }) => [
      ...Object.keys(removedColumns).map((column) => `drops the column ${table}.${column} and its data`),
      ...Object.entries(renamedColumns).map(([old, { name }]) => `takes ${table}.${name} for a new name of ${old}`),
    ]),
  ]
}

/** Compares one module's models with its snapshot. It sees no database, and so no other module's tables. */
export async function schemaChange(entities: readonly Entity[], before: Snapshot): Promise<SchemaChange> {
  const orm = MikroORM.initSync({
    entities: toEntitySchemas(entities),
    dbName: "none",
    connect: false,
    discovery: { warnWhenNoEntities: false },
  })
  const platform = orm.em.getPlatform()
  const migrate = async (from: Snapshot, to: Snapshot): Promise<{ statements: string[]; warnings: string[] }> => {
    const difference = new ExactComparator(platform).compare(schemaOf(from, platform), schemaOf(to, platform))
    const [oldIndexes, newIndexes] = [indexesIn(from), indexesIn(to)]
    const statements = [
      ...[...oldIndexes]
        .filter(
          ([expression, { table }]) => !newIndexes.has(expression) && to.tables.some(({ name }) => name === table),
        )
        .map(([, { name }]) => `drop index if exists ${quote(name)}`),
      ...statementsIn(await orm.schema.diffToSQL(difference, { wrap: false, dropTables: true })),
      ...[...newIndexes.keys()].filter((expression) => !oldIndexes.has(expression)),
    ]
    return { statements, warnings: warningsOf(difference) }
  }

  try {
    const snapshot = snapshotOf(orm.schema.getTargetSchema())
    const [up, down] = [await migrate(before, snapshot), await migrate(snapshot, before)]
    return { up: up.statements, down: down.statements, warnings: up.warnings, snapshot }
  } finally {
    await orm.close()
  }
}
