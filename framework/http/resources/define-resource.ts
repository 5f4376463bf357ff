import { LRUCache } from "lru-cache"
import { z } from "zod"
import type { MedusaContainer } from "../../container/container.js"
import { invalidData, notFound } from "../../errors.js"
import { labelOf, type Entity } from "../../models/entity.js"
import type { AnyModel } from "../../models/model.js"
import { pascalCase, pluralOf, snakeCase } from "../../models/names.js"
import type { Row } from "../../records/projection.js"
import { read } from "../../records/read.js"
import type { Selection } from "../../records/selection.js"
import type { Actor } from "../actor.js"
import { requirePermission } from "../guards.js"
import { chooseFields, isDefaultRelation, type ChosenFields, type FieldRules } from "./fields.js"
import {
  filtersIn,
  listQueryOf,
  recordQuery,
  type FilterRules,
  type ListQuery,
  type RecordQuery,
} from "./list-query.js"
import { recordSchemaOf, type LinkedModels } from "./record-schema.js"

export interface ResourceOptions extends Partial<FieldRules> {
  model: AnyModel
  /** The keys of the answers. By default the model's name and its plural. */
  singular?: string
  plural?: string
  /** Needed only to document the links that `fields` or `expand` name. */
  links?: LinkedModels
  filters?: FilterRules
  /** Whether `$and` and `$or` are accepted. By default they are. */
  combinesFilters?: boolean
  defaultLimit?: number
}

interface Context<Query> {
  query: Query
  scope: MedusaContainer
  actor: Actor | undefined
}

type Answer = Record<string, unknown>

/** An id, or a workflow's list of the one record that it wrote. */
type Written = string | readonly { id: string }[]

/** The schemas and handlers that give a model's routes paging, ordering, search, filters and `fields`. */
export interface Resource {
  /** One record, without its envelope. */
  schema: z.ZodType
  query: z.ZodType<RecordQuery>
  response: z.ZodType<Answer>
  listQuery: z.ZodType<ListQuery>
  listResponse: z.ZodType<Answer>
  /** `within` narrows the list whatever the caller asks. */
  list(context: Context<ListQuery>, within?: Record<string, unknown>): Promise<Answer>
  retrieve(context: Context<RecordQuery | undefined>, id: string): Promise<Answer>
  /** Checks `fields` first, so that a refusal changes nothing. Then answers with the record that `write` names. */
  afterWrite(context: Context<RecordQuery | undefined>, write: () => Promise<Written>): Promise<Answer>
}

export function defineResource(options: ResourceOptions): Resource {
  const { model, singular = snakeCase(model.name), plural = pluralOf(singular), filters = {} } = options
  const rules: FieldRules = { fields: options.fields ?? ["*"], expand: options.expand }
  const schema = z
    .lazy(() => recordSchemaOf(model, rules.fields, Object.keys(rules.expand ?? {}), options.links ?? {}))
    .meta({ id: pascalCase(singular) })
  const choices = new WeakMap<Entity, LRUCache<string, ChosenFields>>()

  function selectionFor({ query, scope, actor }: Context<RecordQuery | undefined>): Selection {
    const entity = scope.resolve("catalog").entityOf(model)
    const cache = choices.get(entity) ?? new LRUCache({ max: 50 })
    choices.set(entity, cache)
    const fields = query?.fields ?? ""
    const chosen = cache.get(fields) ?? chooseFields(entity, rules, fields)
    cache.set(fields, chosen)
    for (const permission of chosen.permissions) requirePermission(actor, permission)
    return chosen.selection
  }

  function orderOf(order: string | undefined): object {
    if (!order) return {}
    const path = order.replace(/^-/, "")
    const relation = path.split(".").slice(0, -1).join(".")
    if (relation !== "" && !isDefaultRelation(rules, relation))
      throw invalidData(`order: ${JSON.stringify(path)} is not a field.`)
    return { [path]: order.startsWith("-") ? "desc" : "asc" }
  }

  async function readOne(scope: MedusaContainer, selection: Selection, id: string): Promise<Record<string, Row>> {
    const filters = { [selection.entity.primaryKey.name]: id }
    const [row] = (await read(scope.resolve("database"), { selection, filters, filtersAreText: true })).rows
    if (!row) throw notFound(labelOf(selection.entity), id)
    return { [singular]: row }
  }

  return {
    schema,
    query: recordQuery,
    response: z.object({ [singular]: schema }),
    listQuery: listQueryOf(filters, options.defaultLimit ?? 50, options.combinesFilters ?? true),
    listResponse: z.object({ [plural]: z.array(schema), count: z.int(), offset: z.int(), limit: z.int() }),
    async list(context, within = {}) {
      const { limit, offset, order, q } = context.query
      const { rows, count } = await read(context.scope.resolve("database"), {
        selection: selectionFor(context),
        filters: { $and: [filtersIn(context.query, filters), within], q },
        filtersAreText: true,
        order: orderOf(order),
        skip: offset,
        take: limit,
        withCount: true,
      })
      return { [plural]: rows, count, offset, limit }
    },
    retrieve: async (context, id) => readOne(context.scope, selectionFor(context), id),
    async afterWrite(context, write) {
      const selection = selectionFor(context)
      const written = await write()
      return readOne(context.scope, selection, typeof written === "string" ? written : (written[0]?.id ?? ""))
    },
  }
}
