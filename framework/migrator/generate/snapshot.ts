import { existsSync, readFileSync } from "node:fs"
import {
  DatabaseSchema,
  t as ormTypes,
  Type,
  type AbstractSqlPlatform,
  type Column,
  type IndexDef,
} from "@mikro-orm/postgresql"
import { messageOf, SetupError } from "../../errors.js"

export interface TableSnapshot {
  name: string
  columns: Record<string, Omit<Column, "mappedType"> & { mappedType?: keyof typeof ormTypes }>
  indexes: IndexDef[]
}

/** A module's schema as its generated migrations leave it, in MikroORM's format. */
export interface Snapshot {
  tables: TableSnapshot[]
}

export function readSnapshot(file: string): Snapshot {
  if (!existsSync(file)) return { tables: [] }
  try {
    const { tables } = JSON.parse(readFileSync(file, "utf8")) as Partial<Snapshot>
    if (!Array.isArray(tables)) throw new Error("it lists no tables")
    return { tables }
  } catch (cause) {
    throw new SetupError(`${file} is damaged (${messageOf(cause)}). Restore it from version control.`, { cause })
  }
}

export function snapshotOf(schema: DatabaseSchema): Snapshot {
  return JSON.parse(JSON.stringify({ tables: schema.getTables() })) as Snapshot
}

/** Leaves out the indexes that are written as SQL, because MikroORM compares those by name alone. */
export function schemaOf(snapshot: Snapshot, platform: AbstractSqlPlatform): DatabaseSchema {
  const schema = new DatabaseSchema(platform, "public")
  for (const { columns, indexes, ...rest } of structuredClone(snapshot.tables)) {
    const comparable = indexes.filter((index) => index.expression === undefined)
    const table = schema.addTable(rest.name, "public")
    Object.assign(table, rest, { indexes: comparable })
    for (const { mappedType = "unknown", ...column } of Object.values(columns)) {
      table.addColumn({ ...column, mappedType: Type.getType(ormTypes[mappedType] as new () => Type) })
    }
  }
  return schema
}
