import { z } from "zod"
import { isPlainObject } from "../../records/values.js"

/** One value; one or several; or those and `$gt`, `$like` and the other operators. */
export type FilterStyle = "single" | "many" | "operators"

/** By dotted path. With `path`, the parameter has another name than the field that it filters. */
export type FilterRules = Readonly<Record<string, FilterStyle | { style: FilterStyle; path: string }>>

export interface RecordQuery {
  fields?: string
}

export interface ListQuery extends RecordQuery {
  limit: number
  offset: number
  order?: string
  q?: string
  [filter: string]: unknown
}

export const STAMP_FILTERS = { created_at: "operators", updated_at: "operators", deleted_at: "operators" } as const

const MAX_LIMIT = 10_000
const one = z.string()
const many = z.union([one, z.array(one)])
const OPERATORS = ["$eq", "$ne", "$gt", "$gte", "$lt", "$lte", "$like", "$ilike", "$re"]
const operators = z.strictObject({ ...Object.fromEntries(OPERATORS.map((name) => [name, one])), $in: many, $nin: many })
const STYLES: Record<FilterStyle, z.ZodType> = {
  single: one,
  many,
  operators: z.union([one, z.array(one), operators.partial()]).meta({ id: "Filter" }),
}

const wholeNumber = (max: number, fallback: number): z.ZodType<number> =>
  z
    .string()
    .regex(/^\d+$/, "expected a whole number from 0")
    .transform(Number)
    .pipe(z.number().max(max))
    .default(fallback)
    .describe(`From 0 to ${max}; by default ${fallback}`)

/** For a paged list that is not a model's. */
export function pageQuery(defaultLimit: number): z.ZodObject<Record<"limit" | "offset", z.ZodType<number>>> {
  return z.strictObject({
    limit: wholeNumber(MAX_LIMIT, defaultLimit),
    offset: wholeNumber(Number.MAX_SAFE_INTEGER, 0),
  })
}

const fields = z
  .string()
  .max(4000)
  .optional()
  .describe("Fields to return, such as id,code or +rules.description,-metadata")

export const recordQuery: z.ZodType<RecordQuery> = z.strictObject({ fields })

function shapeOf(rules: [path: string[], style: FilterStyle][]): Record<string, z.ZodOptional> {
  const shape: Record<string, z.ZodOptional> = {}
  for (const [[name = "", ...rest], style] of rules) {
    const below = rules
      .filter(([[head]]) => head === name)
      .map(([[, ...tail], own]): [string[], FilterStyle] => [tail, own])
    shape[name] = (rest.length === 0 ? STYLES[style] : z.strictObject(shapeOf(below))).optional()
  }
  return shape
}

export function listQueryOf(rules: FilterRules, defaultLimit: number, combinesFilters: boolean): z.ZodType<ListQuery> {
  const filters = shapeOf(
    Object.entries(rules).map(([name, rule]) => [name.split("."), typeof rule === "string" ? rule : rule.style]),
  )
  const groups: z.ZodType = z.lazy(() => z.array(z.strictObject({ ...filters, $and: groups, $or: groups })).optional())
  return z.strictObject({
    fields,
    ...pageQuery(defaultLimit).shape,
    order: z.string().max(200).optional().describe("One field, with - in front for descending"),
    q: z.string().max(1000).optional().describe("Words to search for"),
    with_deleted: z.enum(["true", "false"]).optional().describe("Accepted, with no effect"),
    ...filters,
    ...(combinesFilters && { $and: groups, $or: groups }),
  })
}

/** The filters in a parsed query, under the names of the fields that they test. */
export function filtersIn(query: Record<string, unknown>, rules: FilterRules): { $and: unknown[] } {
  const conditions: unknown[] = []
  for (const [name, rule] of Object.entries(rules)) {
    const given = name
      .split(".")
      .reduce<unknown>((value, key) => (isPlainObject(value) ? value[key] : undefined), query)
    if (given === undefined) continue
    const path = typeof rule === "string" ? name : rule.path
    conditions.push(path.split(".").reduceRight<unknown>((value, key) => ({ [key]: value }), given))
  }
  for (const joiner of ["$and", "$or"]) {
    const groups = query[joiner] as Record<string, unknown>[] | undefined
    if (groups) conditions.push({ [joiner]: groups.map((group) => filtersIn(group, rules)) })
  }
  return { $and: conditions }
}
