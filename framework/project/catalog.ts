import { invalidData, MedusaError, SetupError } from "../errors.js"
import type { LinkDefinition, LinkSide } from "../links/define-link.js"
import { isPivot, ownsPivot, type Entity } from "../models/entity.js"
import type { AnyModel } from "../models/model.js"
import { pluralOf, snakeCase } from "../models/names.js"
import type { LoadedModule } from "./load-modules.js"

/** Every entity of an app, with the links between them added as relations. */
export class Catalog {
  readonly entities: readonly Entity[]
  readonly #byModel: Map<AnyModel, Entity>
  readonly #byName = new Map<string, Entity>()

  constructor(modules: readonly LoadedModule[], links: readonly LinkDefinition[]) {
    refuseSharedNames(modules, links)
    this.entities = modules.flatMap((module) => module.entities)
    this.#byModel = new Map(this.entities.map((entity) => [entity.model, entity]))
    for (const entity of this.entities) this.#byName.set(pluralOf(entity.name), entity)
    for (const entity of this.entities) this.#byName.set(entity.name, entity)
    for (const {
      table,
      sides: [left, right],
    } of links) {
      this.#addLink(table, left, right)
      this.#addLink(table, right, left)
    }
  }

  entityOf(model: AnyModel): Entity {
    const entity = this.#byModel.get(model)
    if (entity) return entity
    throw new MedusaError("not_found", `The model ${model.name} belongs to no module that this app runs.`)
  }

  /** By its name, in the singular or the plural. */
  entityNamed(name: string): Entity {
    const entity = this.#byName.get(snakeCase(name))
    if (entity) return entity
    throw invalidData(`No module has a model named ${JSON.stringify(name)}.`)
  }

  #addLink(table: string, own: LinkSide, other: LinkSide): void {
    const entity = this.entityOf(own.model)
    if (entity.columns.has(other.field) || entity.relations.has(other.field)) {
      throw new SetupError(
        `The link ${table} adds "${other.field}" to ${entity.name}, which has it already. Set field.`,
      )
    }
    // `link.create` names a link by its two models, so it could never fill a second one.
    if ([...entity.relations.values()].some(({ target }) => target.model === other.model)) {
      throw new SetupError(`Two links join ${own.model.name} and ${other.model.name}. Two models can have one link.`)
    }
    entity.relations.set(other.field, {
      name: other.field,
      target: this.entityOf(other.model),
      join: { kind: "link", table, ownColumn: own.column, targetColumn: other.column },
      isList: other.isList,
      cascadesDelete: other.deleteCascade,
      inverse: own.field,
    })
  }
}

function refuseSharedNames(modules: readonly LoadedModule[], links: readonly LinkDefinition[]): void {
  const owners = new Map<string, string>()
  const claim = (what: string, owner: string): void => {
    const first = owners.get(what)
    if (first !== undefined) {
      throw new SetupError(
        `The ${what} is defined twice: by ${first} and by ${owner}. Rename one, or join modules with a link.`,
      )
    }
    owners.set(what, owner)
  }
  for (const { name, entities } of modules) {
    for (const entity of entities) {
      claim(`table "${entity.table}"`, `the ${name} module`)
      claim(`model "${entity.name}"`, `the ${name} module`)
      for (const { name: relation, join, inverse } of entity.relations.values()) {
        if (isPivot(join) && ownsPivot({ join, inverse }))
          claim(`table "${join.table}"`, `the pivotTable of ${entity.name}.${relation}`)
      }
    }
  }
  for (const { table } of links) claim(`table "${table}"`, "a link")
}
