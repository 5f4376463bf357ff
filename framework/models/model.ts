import type { ZodType } from "zod"
import { snakeCase } from "./names.js"
import { Property } from "./property.js"
import { Relation, type ManyToManyOptions, type RelationOptions } from "./relation.js"

export type ModelSchema = Record<string, { readonly column: unknown } | { readonly kind: string }>
export type Stamp = "created_at" | "updated_at" | "deleted_at"

type KeysOfKind<Schema, Kind> = {
  [Key in keyof Schema & string]: Schema[Key] extends { kind: Kind } ? Key : never
}[keyof Schema & string]

type ColumnName<Schema> =
  Exclude<keyof Schema & string, KeysOfKind<Schema, string>> | `${KeysOfKind<Schema, "belongsTo">}_id` | Stamp

export interface IndexDefinition<Column extends string = string> {
  on: readonly Column[]
  name?: string
  unique?: boolean
  /** SQL, or columns and the values they must have. An index covers only records that are not deleted. */
  where?: string | Partial<Record<Column, string | number | boolean | null | { $ne: string | number | boolean | null }>>
}

type CheckExpression<Column extends string> = string | ((columns: Record<Column, string>) => string)
export type CheckDefinition<Column extends string = string> =
  CheckExpression<Column> | { name?: string; expression: CheckExpression<Column> }

export interface ModelExtras {
  indexes: readonly IndexDefinition[]
  checks: readonly CheckDefinition[]
  cascadesDeleteTo: readonly string[]
  isVolatile?: boolean
}

/** Any model, whatever its schema. */
export interface AnyModel {
  readonly name: string
  readonly tableName: string
  readonly schema: ModelSchema
  readonly extras: ModelExtras
}

export class Model<Name extends string = string, Schema extends ModelSchema = ModelSchema> implements AnyModel {
  // Changed in place, because relations refer to a model by identity.
  readonly extras: ModelExtras = { indexes: [], checks: [], cascadesDeleteTo: [] }

  constructor(
    readonly name: Name,
    readonly tableName: string,
    readonly schema: Schema,
  ) {}

  indexes(indexes: readonly IndexDefinition<ColumnName<Schema>>[]): this {
    this.extras.indexes = [...this.extras.indexes, ...indexes]
    return this
  }

  checks(checks: readonly CheckDefinition<ColumnName<Schema>>[]): this {
    this.extras.checks = [...this.extras.checks, ...checks]
    return this
  }

  /** Deleting, soft-deleting or restoring a record does the same to these relations. */
  cascades(cascades: { delete?: readonly KeysOfKind<Schema, "hasOne" | "hasMany">[] }): this {
    this.extras.cascadesDeleteTo = cascades.delete ?? []
    return this
  }

  /** Its table is written by SQL that announces nothing, so `query.graph` never caches a read of it. */
  volatile(): this {
    this.extras.isVolatile = true
    return this
  }
}

export const model = {
  define<const Name extends string, Schema extends ModelSchema>(
    name: Name | { name: Name; tableName: string },
    schema: Schema,
  ): Model<Name, Schema> {
    return typeof name === "string"
      ? new Model(name, snakeCase(name), schema)
      : new Model(name.name, name.tableName, schema)
  },

  /** Text that is generated as `<prefix>_<ULID>` when left out. */
  id: (options: { prefix?: string } = {}): Property<string, "optional"> =>
    new Property({ kind: "id", idPrefix: options.prefix }),
  text: (): Property<string> => new Property({ kind: "text" }),
  /** A 32-bit whole number. */
  number: (): Property<number> => new Property({ kind: "number" }),
  float: (): Property<number> => new Property({ kind: "float" }),
  /** An exact decimal, written as a number or as text. */
  bigNumber: (): Property<number, "decimal"> => new Property({ kind: "bigNumber" }),
  boolean: (): Property<boolean> => new Property({ kind: "boolean" }),
  dateTime: (): Property<Date> => new Property({ kind: "dateTime" }),
  enum: <const Choice extends string>(choices: readonly Choice[] | Record<string, Choice>): Property<Choice> =>
    new Property({ kind: "enum", choices: Object.values(choices) }),
  /** A schema, if given, types the column and describes it in the API docs. */
  json: <Value = Record<string, unknown>>(jsonSchema?: ZodType<Value>): Property<Value> =>
    new Property({ kind: "json", jsonSchema }),
  array: (): Property<string[]> => new Property({ kind: "array" }),

  hasOne: <Target>(target: Target, options: RelationOptions = {}): Relation<"hasOne", Target, false> =>
    new Relation("hasOne", target, options, false),
  hasMany: <Target>(target: Target, options: RelationOptions = {}): Relation<"hasMany", Target, false> =>
    new Relation("hasMany", target, options, false),
  belongsTo: <Target>(target: Target, options: RelationOptions = {}): Relation<"belongsTo", Target, false> =>
    new Relation("belongsTo", target, options, false),
  manyToMany: <Target>(target: Target, options: ManyToManyOptions = {}): Relation<"manyToMany", Target, false> =>
    new Relation("manyToMany", target, options, false),
}
