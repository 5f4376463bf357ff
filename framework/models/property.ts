import type { ZodType } from "zod"

export type ColumnKind =
  "id" | "text" | "number" | "float" | "bigNumber" | "boolean" | "dateTime" | "enum" | "json" | "array"

/** Gives an SQL expression. `row` is the alias of the record's table. */
export type RowExpression = (row: string) => string

export interface ColumnDefinition {
  kind: ColumnKind
  idPrefix?: string
  choices?: readonly string[]
  /** Describes a JSON column in the API docs. */
  jsonSchema?: ZodType
  defaultValue?: unknown
  isPrimaryKey?: boolean
  isNullable?: boolean
  isSearchable?: boolean
  isHidden?: boolean
  isComputed?: boolean
  isVolatile?: boolean
  index?: { name?: string }
  unique?: { name?: string }
  readAs?: RowExpression
}

/** One column of a model. `Trait` records, for the type checker, what the modifiers have said. */
export class Property<Value = unknown, Trait extends string = never> {
  declare readonly $value: Value
  declare readonly $trait: Trait

  constructor(readonly column: ColumnDefinition) {}

  primaryKey(): Property<Value, Trait | "primary"> {
    return new Property({ ...this.column, isPrimaryKey: true })
  }

  nullable(): Property<Value | null, Trait | "optional"> {
    return new Property({ ...this.column, isNullable: true })
  }

  default(defaultValue: Value): Property<Value, Trait | "optional"> {
    return new Property({ ...this.column, defaultValue })
  }

  index(name?: string): Property<Value, Trait> {
    return new Property({ ...this.column, index: { name } })
  }

  /** Unique among the records that are not deleted. */
  unique(name?: string): Property<Value, Trait> {
    return new Property({ ...this.column, unique: { name } })
  }

  /** Searched by the `q` filter. */
  searchable(): Property<Value, Trait> {
    return new Property({ ...this.column, isSearchable: true })
  }

  /** Written like any column, but out of reach of every generated read, filter and order. */
  hidden(): Property<Value, Trait | "hidden"> {
    return new Property({ ...this.column, isHidden: true })
  }

  /** Written by SQL that announces nothing, so `query.graph` never caches a read that uses it. */
  volatile(): Property<Value, Trait> {
    return new Property({ ...this.column, isVolatile: true })
  }

  /** Stored as given, while reads, filters and orders see only this expression. */
  masked(readAs: RowExpression): Property<Value, Trait> {
    return new Property({ ...this.column, readAs })
  }

  /** Not stored: read from this expression. */
  computed(readAs: RowExpression): Property<Value, Trait | "computed"> {
    return new Property({ ...this.column, readAs, isComputed: true, isVolatile: true })
  }
}
