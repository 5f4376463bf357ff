import type { Database } from "../database/database.js"
import { invalidData } from "../errors.js"
import { labelOf, visibleColumn } from "../models/entity.js"
import { explainRefusal } from "./explain-refusal.js"
import { FilterSql } from "./filter-sql.js"
import { jsonArray, newestOnly, project, type Projection, type Row } from "./projection.js"
import type { Selection } from "./selection.js"
import { SqlScope } from "./sql-scope.js"
import { isPlainObject } from "./values.js"

export interface ReadRequest {
  selection: Selection
  filters?: unknown
  /** Set when the filters come from a query string. */
  filtersAreText?: boolean
  order?: object
  skip?: number
  take?: number | null
  withDeleted?: boolean
  withCount?: boolean
}

const liveProjections = new WeakMap<Selection, Projection>()

/**
 * Reads records, with their relations, links and count, in one prepared statement. An ORM's query for each
 * relation, and its hydration, cost several times more than the whole of this.
 */
export async function read(database: Database, request: ReadRequest): Promise<{ rows: Row[]; count: number }> {
  const { selection, filters = {}, order = {}, skip = 0, take = null, withDeleted = false } = request
  const scope = new SqlScope(selection.entity, withDeleted)
  const projection = (withDeleted ? undefined : liveProjections.get(selection)) ?? project(scope, selection)
  if (!withDeleted) liveProjections.set(selection, projection)

  const sql = new FilterSql(request.filtersAreText)
  const from = `from ${scope.source} where ${scope.liveness} and ${sql.where(scope, filters)}`
  const orderBy = [...orderTerms(scope, order).map((term) => `${term.sql} ${term.direction}`), scope.oldestFirst]
  // With the limit as a parameter, PostgreSQL would plan the statement afresh on every run.
  const limit = take === null ? "" : ` limit ${wholeNumber("take", take)}`
  const offset = skip === 0 ? "" : ` offset ${sql.bind(wholeNumber("skip", skip))}`
  const page = `select ${scope.alias}.* ${from} order by ${orderBy.join(", ")}${limit}${offset}`
  const rows = jsonArray(`select ${projection.columns} from (${page}) ${scope.alias}`)
  const count = request.withCount ? `(select count(*) ${from})` : "0"

  const [answer = { rows: [], count: 0 }] = await database
    .query<{ rows: Row[]; count: number }>(`select ${rows} as rows, ${count}::float8 as count`, sql.values)
    .catch((error: unknown) => {
      throw explainRefusal(error, selection.entity)
    })
  for (const row of answer.rows) projection.revive(row)
  return answer
}

function wholeNumber(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value
  throw invalidData(`${name} must be a whole number from 0.`)
}

function orderTerms(scope: SqlScope, order: object): { sql: string; direction: string }[] {
  return Object.entries(order).flatMap(([path, value]: [string, unknown]) => {
    if (value === undefined) return []
    const [name = "", ...rest] = path.split(".")
    const direction = rest.length > 0 ? { [rest.join(".")]: value } : value
    const column = visibleColumn(scope.entity, name)
    // A computed column may be of the type json, which PostgreSQL cannot sort.
    const isSortable = column && !(column.kind === "json" && column.isComputed)
    if (isSortable && typeof direction === "string" && /^(asc|desc)$/i.test(direction)) {
      return [{ sql: scope.valueOf(column), direction }]
    }
    const relation = scope.entity.relations.get(name)
    if (!relation || relation.isList || !isPlainObject(direction)) {
      throw invalidData(`A list of ${labelOf(scope.entity)} records cannot have the order ${JSON.stringify(path)}.`)
    }
    const related = scope.follow(relation)
    return orderTerms(related.scope, direction).map((term) => ({
      ...term,
      sql: `(select ${term.sql} ${related.from}${newestOnly(related.scope)})`,
    }))
  })
}
