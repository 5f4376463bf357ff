import { SetupError } from "../errors.js"
import type { Entity } from "./entity.js"
import type { IndexDefinition } from "./model.js"
import { fitIdentifier, quote, shortHash } from "./names.js"

export interface Constraint {
  name: string
  expression: string
}

export function literal(value: string | number | boolean): string {
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value)
}

function conditionOf(where: IndexDefinition["where"]): string | undefined {
  if (typeof where !== "object") return where
  const conditions = Object.entries(where).map(([column, value = null]) => {
    const [isNegated, operand] = typeof value === "object" && value !== null ? [true, value.$ne] : [false, value]
    if (operand === null) return `${quote(column)} is ${isNegated ? "not " : ""}null`
    return `${quote(column)} ${isNegated ? "<>" : "="} ${literal(operand)}`
  })
  return conditions.join(" and ")
}

function indexOf(entity: Entity, index: IndexDefinition, coversDeleted = false): Constraint {
  const unknown = index.on.find((column) => !entity.columns.has(column))
  if (unknown !== undefined) throw new SetupError(`${entity.name} has an index on "${unknown}", which is not a column.`)
  const own = conditionOf(index.where)
  // Schemas are compared by index name, so the name has to change when the condition does.
  const parts = [entity.table, ...index.on, own && shortHash(own), index.unique ? "unique" : "index"]
  const name = index.name ?? fitIdentifier(parts.filter(Boolean).join("_"))
  const conditions = [own && `(${own})`, !coversDeleted && !own?.includes("deleted_at") && "deleted_at is null"]
  const where = conditions.filter(Boolean).join(" and ")
  const columns = index.on.map(quote).join(", ")
  const create = `create ${index.unique ? "unique " : ""}index ${quote(name)} on ${quote(entity.table)} (${columns})`
  return { name, expression: where ? `${create} where ${where}` : create }
}

export function indexesOf(entity: Entity): Constraint[] {
  const indexes: Constraint[] = []
  for (const { name, index, unique, relation } of entity.columns.values()) {
    if (index) indexes.push(indexOf(entity, { on: [name], name: index.name }))
    if (unique) indexes.push(indexOf(entity, { on: [name], name: unique.name, unique: true }))
    const owner = relation === undefined ? undefined : entity.relations.get(relation)
    if (!owner) continue
    // Foreign key checks and restores look at deleted records too.
    indexes.push(indexOf(entity, { on: [name] }, true))
    const isOneToOne = owner.target.relations.get(owner.inverse ?? "")?.isList === false
    if (isOneToOne) indexes.push(indexOf(entity, { on: [name], unique: true }))
  }
  indexes.push(...entity.model.extras.indexes.map((index) => indexOf(entity, index)))
  return indexes.filter(({ name }, at) => indexes.findIndex((other) => other.name === name) === at)
}

export function checksOf(entity: Entity): Constraint[] {
  const columns = Object.fromEntries([...entity.columns.keys()].map((name) => [name, quote(name)]))
  return entity.model.extras.checks.map((check) => {
    const { name, expression: source } = typeof check === "object" ? check : { name: undefined, expression: check }
    const expression = typeof source === "string" ? source : source(columns)
    return { name: name ?? fitIdentifier(`${entity.table}_${shortHash(expression)}_check`), expression }
  })
}
