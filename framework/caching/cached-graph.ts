import type { GraphRequest, GraphResult } from "../links/query.js"
import type { Row } from "../records/projection.js"
import type { Selection } from "../records/selection.js"
import { listOf } from "../records/values.js"
import type { ICachingModuleService, ProviderChoice } from "./caching.js"
import { tagsOfRead } from "./graph-tags.js"

export interface GraphCacheOptions extends ProviderChoice {
  enable?: boolean
  /** By default a hash of the request. */
  key?: string
  /** Seconds. */
  ttl?: number
  /** Added to the tags of the entities that the request reads. */
  tags?: string[]
  autoInvalidate?: boolean
}

export interface GraphRead {
  request: GraphRequest
  selection: Selection
  /** Keeps apart the answers of databases that share one cache. */
  databaseName: string
  load: () => Promise<GraphResult<Row>>
}

export async function readThroughCache(
  caching: ICachingModuleService,
  { request, selection, databaseName, load }: GraphRead,
  { key, ttl, tags = [], autoInvalidate = true, providers }: GraphCacheOptions,
): Promise<GraphResult<Row>> {
  const ownTags = tagsOfRead(selection, request.filters, request.pagination?.order)
  if (!ownTags && autoInvalidate) return load()
  // The keys of an order are the one place where the order of properties matters.
  key ??= await caching.computeKey([databaseName, request, JSON.stringify(request.pagination?.order)])
  const entry = { key, ttl, tags: [...(ownTags ?? []), ...tags], options: { autoInvalidate }, providers }
  const result = await caching.getOrSet(entry, load)
  reviveDates(selection, result.data)
  return result
}

function reviveDates({ entity, columns, relations }: Selection, rows: Row[]): void {
  const dates = [...columns].filter((name) => entity.columns.get(name)?.kind === "dateTime")
  for (const row of rows) {
    for (const name of dates) if (typeof row[name] === "string") row[name] = new Date(row[name])
    for (const [name, child] of relations) if (row[name]) reviveDates(child, listOf(row[name]) as Row[])
  }
}
