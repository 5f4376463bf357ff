import { SetupError } from "../errors.js"
import type { Entity, Join } from "./entity.js"
import { columnsOf, primaryKeyOf, relationsOf, type DeclaredRelation } from "./model-parts.js"
import type { AnyModel } from "./model.js"
import { fitIdentifier, pluralOf, snakeCase } from "./names.js"
import type { RelationKind } from "./relation.js"

const INVERSE_KINDS: Record<RelationKind, readonly RelationKind[]> = {
  hasOne: ["belongsTo"],
  hasMany: ["belongsTo"],
  belongsTo: ["hasOne", "hasMany"],
  manyToMany: ["manyToMany"],
}

/** Checks one module's models, and every model that they reach, and works out how they join. */
export function compileModels(models: Iterable<AnyModel>): Entity[] {
  const entities = new Map<AnyModel, Entity>()

  function compile(model: AnyModel): Entity {
    const known = entities.get(model)
    if (known) return known
    const entity: Entity = {
      model,
      name: snakeCase(model.name),
      table: model.tableName,
      primaryKey: primaryKeyOf(model),
      columns: new Map(columnsOf(model).map((column) => [column.name, column])),
      relations: new Map(),
    }
    entities.set(model, entity)
    checkCascades(model)
    for (const declared of relationsOf(model)) {
      const inverse = inverseOf(model, declared)
      entity.relations.set(declared.name, {
        name: declared.name,
        target: compile(declared.target),
        join: joinOf(model, declared, inverse),
        isList: declared.relation.kind === "hasMany" || declared.relation.kind === "manyToMany",
        cascadesDelete: model.extras.cascadesDeleteTo.includes(declared.name),
        inverse: inverse?.name,
      })
    }
    return entity
  }

  for (const model of models) compile(model)
  return [...entities.values()]
}

function checkCascades(model: AnyModel): void {
  for (const name of model.extras.cascadesDeleteTo) {
    const kind = relationsOf(model).find((declared) => declared.name === name)?.relation.kind
    if (kind !== "hasOne" && kind !== "hasMany") {
      throw new SetupError(`${model.name} cascades deletes to "${name}", which is not one of its hasOne or hasMany.`)
    }
  }
}

function inverseOf(model: AnyModel, { name, relation, target }: DeclaredRelation): DeclaredRelation | undefined {
  const kinds = INVERSE_KINDS[relation.kind]
  const candidates = relationsOf(target).filter(
    (other) =>
      other.target === model &&
      other.relation !== relation &&
      kinds.includes(other.relation.kind) &&
      (other.relation.options.mappedBy ?? name) === name,
  )
  const { mappedBy } = relation.options
  if (mappedBy !== undefined) {
    const named = candidates.find((other) => other.name === mappedBy)
    if (named) return named
    throw new SetupError(
      `${model.name}.${name} has mappedBy "${mappedBy}", but ${target.name} has no ${kinds.join(" or ")} ` +
        `of that name that points back to it.`,
    )
  }
  const namingThis = candidates.find((other) => other.relation.options.mappedBy === name)
  if (namingThis) return namingThis
  // With no name on either side, only a belongsTo that no other relation has claimed can be the inverse.
  const claimed = relationsOf(model).filter((other) => other.target === target)
  const free = candidates.filter((other) => !claimed.some(({ relation }) => relation.options.mappedBy === other.name))
  if (relation.kind === "belongsTo" || relation.kind === "manyToMany") {
    if (free.length === 0) return undefined
  } else if (free.length === 0) {
    throw new SetupError(`${model.name}.${name} needs a belongsTo in ${target.name} with mappedBy "${name}".`)
  }
  if (free.length === 1 && relation.kind !== "manyToMany") return free[0]
  throw new SetupError(`${model.name}.${name} needs mappedBy, to say which relation of ${target.name} points back.`)
}

function joinOf(model: AnyModel, { name, relation, target }: DeclaredRelation, inverse?: DeclaredRelation): Join {
  if (relation.kind === "belongsTo") return { kind: "owner", foreignKey: `${name}_id` }
  if (relation.kind !== "manyToMany") return { kind: "inverse", foreignKey: `${inverse?.name ?? ""}_id` }

  const named = relation.options.pivotTable ?? inverse?.relation.options.pivotTable
  const table = named ?? fitIdentifier(pluralOf([model.tableName, target.tableName].sort().join("_")))
  if (model !== target) {
    return { kind: "pivot", table, ownColumn: `${model.tableName}_id`, targetColumn: `${target.tableName}_id` }
  }
  return { kind: "pivot", table, ownColumn: `${inverse?.name ?? model.tableName}_id`, targetColumn: `${name}_id` }
}
