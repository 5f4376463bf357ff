import { readThroughCache, type GraphCacheOptions } from "../caching/cached-graph.js"
import type { ICachingModuleService } from "../caching/caching.js"
import type { Registrations } from "../container/container.js"
import type { Database } from "../database/database.js"
import { MedusaError } from "../errors.js"
import { labelOf } from "../models/entity.js"
import type { RecordGraph } from "../models/infer.js"
import type { AnyModel } from "../models/model.js"
import type { Plural } from "../models/names.js"
import type { Catalog } from "../project/catalog.js"
import type { Row } from "../records/projection.js"
import { read } from "../records/read.js"
import { sharedSelectionOf } from "../records/selection-cache.js"
import type { Selection } from "../records/selection.js"

type ModelsOf<Service> = Service extends { $models: infer Models } ? Models[keyof Models] : never
type ModelNamed<Name, M = ModelsOf<Registrations[keyof Registrations]>> = M extends AnyModel
  ? Name extends M["name"] | Plural<M["name"]>
    ? M
    : never
  : never

/** Typed for the models of every service in `Registrations`. Linked fields are `unknown`. */
export type GraphRow<Name> = Record<string, unknown> &
  ([ModelNamed<Name>] extends [never] ? unknown : RecordGraph<ModelNamed<Name>>)

export interface GraphRequest<Name extends string = string> {
  entity: Name
  /** `"title"`, `"*"`, `"author.name"`, `"author.*"`. Links are followed like relations. */
  fields: readonly string[]
  filters?: Record<string, unknown>
  pagination?: { skip?: number; take?: number | null; order?: Record<string, unknown> }
  withDeleted?: boolean
}

export interface GraphOptions {
  /** Answers `not_found` in place of an empty list. */
  throwIfKeyNotFound?: boolean
  cache?: GraphCacheOptions
}

export interface GraphResult<Row> {
  data: Row[]
  /** Present when `pagination` was given. */
  metadata?: { count: number; skip: number; take: number | null }
}

export interface Query {
  graph<const Name extends string>(
    request: GraphRequest<Name>,
    options?: GraphOptions,
  ): Promise<GraphResult<GraphRow<Name>>>
}

export function createQuery(
  database: Database,
  catalog: Catalog,
  findCaching: () => ICachingModuleService | undefined,
): Query {
  async function readGraph(request: GraphRequest, selection: Selection): Promise<GraphResult<Row>> {
    const { filters, pagination, withDeleted } = request
    const withCount = pagination !== undefined
    const { rows: data, count } = await read(database, { ...pagination, selection, filters, withDeleted, withCount })
    if (!pagination) return { data }
    return { data, metadata: { count, skip: pagination.skip ?? 0, take: pagination.take ?? null } }
  }

  return {
    async graph<Name extends string>(request: GraphRequest<Name>, { cache, throwIfKeyNotFound }: GraphOptions = {}) {
      const entity = catalog.entityNamed(request.entity)
      const selection = sharedSelectionOf(entity, request.fields)
      const load = (): Promise<GraphResult<Row>> => readGraph(request, selection)
      const caching = cache && cache.enable !== false && findCaching()
      const result = await (caching
        ? readThroughCache(caching, { request, selection, databaseName: database.name, load }, cache)
        : load())
      if (throwIfKeyNotFound && result.data.length === 0) {
        throw new MedusaError("not_found", `No ${labelOf(entity)} matches the filters.`)
      }
      return result as GraphResult<GraphRow<Name>>
    },
  }
}
