import { SetupError } from "../errors.js"
import { STAMPS, type Column } from "./entity.js"
import { Model, type AnyModel } from "./model.js"
import { Property } from "./property.js"
import { Relation } from "./relation.js"

export interface DeclaredRelation {
  name: string
  relation: Relation
  target: AnyModel
}

export function relationsOf(model: AnyModel): DeclaredRelation[] {
  return Object.entries(model.schema).flatMap(([name, field]) => {
    if (!(field instanceof Relation)) return []
    const relation = field as Relation
    const target: unknown = typeof relation.target === "function" && (relation.target as () => unknown)()
    if (target instanceof Model) return [{ name, relation, target: target as AnyModel }]
    throw new SetupError(`${model.name}.${name} must be given a function that returns a model, such as () => Post.`)
  })
}

/** The declared columns, then foreign keys, then stamps. */
export function columnsOf(model: AnyModel): Column[] {
  const columns = Object.entries(model.schema).flatMap(([name, field]): Column[] => {
    if (field instanceof Property) return [{ ...field.column, name }]
    if (field instanceof Relation) return []
    throw new SetupError(`${model.name}.${name} must be a property such as model.text(), or a relation.`)
  })
  for (const { name, relation, target } of relationsOf(model)) {
    if (relation.kind !== "belongsTo") continue
    const { kind } = primaryKeyOf(target)
    const isNullable = relation.isNullable
    columns.push({ name: `${name}_id`, kind: kind === "id" ? "text" : kind, isNullable, relation: name })
  }
  for (const name of STAMPS) columns.push({ name, kind: "dateTime", isNullable: name === "deleted_at" })

  const repeated = columns.find(({ name }, at) => columns.findIndex((other) => other.name === name) < at)
  if (repeated) throw new SetupError(`${model.name}.${repeated.name} is added to the model for you. Remove it.`)
  return columns
}

export function primaryKeyOf(model: AnyModel): Column {
  const [key, ...others] = Object.entries(model.schema).flatMap(([name, field]) =>
    field instanceof Property && field.column.isPrimaryKey ? [{ ...field.column, name }] : [],
  )
  if (key && others.length === 0) return key
  throw new SetupError(`The model ${model.name} needs exactly one primary key, such as id: model.id().primaryKey().`)
}
