import { SetupError } from "../errors.js"
import { fitIdentifier, pluralOf, snakeCase } from "../models/names.js"
import type { Linkable } from "../modules/define-module.js"

export interface LinkSideOptions {
  linkable: Linkable
  /** A record of the other side may have many of these. */
  isList?: boolean
  /** The name under which the other side sees these. By default the model's name, in the plural for a list. */
  field?: string
  /** Deleting a record of the other side deletes these too. */
  deleteCascade?: boolean
}

export interface LinkSide extends Linkable, Required<Omit<LinkSideOptions, "linkable">> {
  column: string
}

export class LinkDefinition {
  constructor(
    readonly table: string,
    readonly sides: readonly [LinkSide, LinkSide],
  ) {}
}

function sideOf(given: Linkable | LinkSideOptions | undefined): LinkSide {
  const options = given && "module" in given ? { linkable: given } : given
  if (!options?.linkable)
    throw new SetupError("defineLink takes two linkable models, such as BlogModule.linkable.post.")
  const { linkable, isList = false, deleteCascade = false } = options
  const name = snakeCase(linkable.model.name)
  return {
    ...linkable,
    isList,
    deleteCascade,
    field: options.field ?? (isList ? pluralOf(name) : name),
    column: `${name}_id`,
  }
}

/** Relates the records of two modules through a table of its own. One-to-one unless a side says `isList`. */
export function defineLink(
  left: Linkable | LinkSideOptions,
  right: Linkable | LinkSideOptions,
  options: { database?: { table?: string } } = {},
): LinkDefinition {
  const { database = {}, ...others } = options
  const unknown = [...Object.keys(others), ...Object.keys(database).filter((name) => name !== "table")][0]
  if (unknown !== undefined) {
    throw new SetupError(`defineLink has no option "${unknown}". A link holds two ids: keep other data in a model.`)
  }
  const sides = [sideOf(left), sideOf(right)] as const
  if (sides[0].module === sides[1].module) {
    throw new SetupError(`A link joins two modules, but both of its sides are in ${sides[0].module}. Use a relation.`)
  }
  const table = sides.map(({ module, model }) => `${snakeCase(module)}_${snakeCase(model.name)}`).join("_")
  return new LinkDefinition(database.table ?? fitIdentifier(table), sides)
}
