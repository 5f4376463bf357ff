import { z } from "zod"
import type { Column } from "../../models/entity.js"
import { columnsOf, relationsOf } from "../../models/model-parts.js"
import type { AnyModel } from "../../models/model.js"
import type { ColumnKind } from "../../models/property.js"
import { segmentsOf } from "../../records/selection.js"
import { dateTime, jsonObject } from "../../schemas.js"

/** The models behind the links in an answer. One in brackets is a list. */
export type LinkedModels = Readonly<Record<string, AnyModel | readonly [AnyModel]>>

const KINDS: Record<ColumnKind, z.ZodType> = {
  id: z.string(),
  text: z.string(),
  enum: z.string(),
  number: z.int(),
  float: z.number(),
  bigNumber: z.number(),
  boolean: z.boolean(),
  dateTime,
  json: z.unknown(),
  array: z.array(z.string()),
}

function columnSchema({ name, kind, choices, isNullable, jsonSchema }: Column): z.ZodType {
  const schema =
    jsonSchema ?? (choices ? z.enum(choices) : kind === "json" && name === "metadata" ? jsonObject : KINDS[kind])
  return isNullable ? schema.nullable() : schema
}

/** Describes the default answer. What `fields` can add to it is optional. */
export function recordSchemaOf(
  model: AnyModel,
  fields: readonly string[],
  expandable: readonly string[],
  links: LinkedModels,
): z.ZodObject {
  const paths = fields.map(segmentsOf)
  const shape: Record<string, z.ZodType> = {}
  for (const column of columnsOf(model)) {
    if (column.isHidden) continue
    const isDefault = column.isPrimaryKey ?? paths.some(([name]) => name === "*" || name === column.name)
    shape[column.name] = isDefault ? columnSchema(column) : columnSchema(column).optional()
  }

  const related = [
    ...relationsOf(model).map(({ name, target, relation: { kind, isNullable } }) => {
      return {
        name,
        target,
        isList: kind === "hasMany" || kind === "manyToMany",
        isNullable: isNullable || kind === "hasOne",
      }
    }),
    ...Object.entries(links).map(([name, link]) => {
      return "schema" in link
        ? { name, target: link, isList: false, isNullable: true }
        : { name, target: link[0], isList: true }
    }),
  ]
  for (const { name, target, isList, isNullable } of related) {
    const below = (all: readonly string[][]): string[] =>
      all.filter(([head]) => head === name).map((path) => path.slice(1).join("."))
    const [defaults, extras] = [below(paths), below(expandable.map(segmentsOf))]
    if (defaults.length + extras.length === 0) continue
    const child = recordSchemaOf(target, defaults, extras, {})
    const schema = isList ? z.array(child) : isNullable ? child.nullable() : child
    shape[name] = defaults.length > 0 ? schema : schema.optional()
  }
  return z.object(shape)
}
