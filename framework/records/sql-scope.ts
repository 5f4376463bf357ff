import { isPivot, type Column, type Entity, type EntityRelation } from "../models/entity.js"
import { quote } from "../models/names.js"

/** One table in a statement. Its alias follows from how deeply it is nested, so aliases never clash. */
export class SqlScope {
  readonly alias: string

  constructor(
    readonly entity: Entity,
    readonly withDeleted: boolean,
    readonly depth = 0,
  ) {
    this.alias = `t${depth}`
  }

  get source(): string {
    return `${quote(this.entity.table)} ${this.alias}`
  }

  get key(): string {
    return this.stored(this.entity.primaryKey.name)
  }

  get liveness(): string {
    return this.withDeleted ? "true" : `${this.alias}.deleted_at is null`
  }

  get oldestFirst(): string {
    return `${this.alias}.created_at, ${this.key}`
  }

  stored(column: string): string {
    return `${this.alias}.${quote(column)}`
  }

  valueOf(column: Column): string {
    return column.readAs ? `(${column.readAs(this.alias)})` : this.stored(column.name)
  }

  /** The related table, and the `from … where …` that finds this row's related rows. */
  follow({ target, join }: EntityRelation): { scope: SqlScope; from: string } {
    const scope = new SqlScope(target, this.withDeleted, this.depth + 1)
    const where = `where ${scope.liveness} and`
    if (!isPivot(join)) {
      const [theirs, ours] =
        join.kind === "owner" ? [scope.key, this.stored(join.foreignKey)] : [scope.stored(join.foreignKey), this.key]
      return { scope, from: `from ${scope.source} ${where} ${theirs} = ${ours}` }
    }
    const pivot = `p${scope.depth}`
    const joined = `${quote(join.table)} ${pivot} join ${scope.source} on ${scope.key} = ${pivot}.${quote(join.targetColumn)}`
    const isLive = join.kind === "link" && !this.withDeleted ? ` and ${pivot}.deleted_at is null` : ""
    return { scope, from: `from ${joined} ${where} ${pivot}.${quote(join.ownColumn)} = ${this.key}${isLive}` }
  }
}
