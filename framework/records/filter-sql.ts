import { invalidData } from "../errors.js"
import { labelOf, visibleColumn, type Column } from "../models/entity.js"
import type { SqlScope } from "./sql-scope.js"
import { checkValue, isPlainObject, listOf, valueFromText } from "./values.js"

const COMPARISONS = new Map(Object.entries({ $gt: ">", $gte: ">=", $lt: "<", $lte: "<=" }))
const PATTERNS = new Map(Object.entries({ $like: "like", $ilike: "ilike", $re: "~" }))
const ARRAY_TESTS = new Map(Object.entries({ $contains: "@>", $overlap: "&&" }))
const MAX_SEARCH_WORDS = 32

const all = (conditions: string[]): string => (conditions.length === 0 ? "true" : `(${conditions.join(" and ")})`)
const any = (conditions: string[]): string => (conditions.length === 0 ? "false" : `(${conditions.join(" or ")})`)
const givenEntries = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined)

/** Turns filters into a condition. Every value goes into `values`; only a model's own names reach the SQL. */
export class FilterSql {
  readonly values: unknown[] = []

  constructor(readonly valuesAreText = false) {}

  bind(value: unknown): string {
    return `$${this.values.push(value)}`
  }

  where(scope: SqlScope, filters: unknown): string {
    if (!isPlainObject(filters)) throw invalidData(`The filters of a ${labelOf(scope.entity)} must be an object.`)
    return all(givenEntries(filters).map(([name, filter]) => this.#entry(scope, name, filter)))
  }

  #entry(scope: SqlScope, name: string, filter: unknown): string {
    if (name === "$and") return all(listOf(filter).map((part) => this.where(scope, part)))
    if (name === "$or") return any(listOf(filter).map((part) => this.where(scope, part)))
    if (name === "$not") return `${this.where(scope, filter)} is not true`
    const column = visibleColumn(scope.entity, name)
    if (column) return this.#column(scope.valueOf(column), column, filter)
    if (name === "q") return this.#search(scope, filter)
    const relation = scope.entity.relations.get(name)
    if (!relation) throw invalidData(`A ${labelOf(scope.entity)} cannot be filtered by ${JSON.stringify(name)}.`)
    const related = scope.follow(relation)
    return `exists (select ${related.from} and ${this.where(related.scope, filter)})`
  }

  #search(scope: SqlScope, text: unknown): string {
    const words = (checkValue({ name: "q", kind: "text" }, text) as string).split(/\s+/).filter(Boolean)
    if (words.length > MAX_SEARCH_WORDS) throw invalidData(`q may have at most ${MAX_SEARCH_WORDS} words.`)
    const columns = [...scope.entity.columns.values()].filter((column) => column.isSearchable && !column.isHidden)
    if (columns.length === 0) return words.length === 0 ? "true" : "false"
    return all(
      words.map((word) => {
        const pattern = this.bind(`%${word.replace(/[\\%_]/g, "\\$&")}%`)
        return any(columns.map((column) => `${scope.valueOf(column)}::text ilike ${pattern}`))
      }),
    )
  }

  #column(sql: string, column: Column, filter: unknown): string {
    if (!isPlainObject(filter)) {
      return this.#operator(sql, column, Array.isArray(filter) && column.kind !== "array" ? "$in" : "$eq", filter)
    }
    if (column.kind === "json" && !Object.keys(filter).some((key) => key.startsWith("$"))) {
      return `${sql} @> ${this.bind(JSON.stringify(filter))}::jsonb`
    }
    return all(givenEntries(filter).map(([operator, operand]) => this.#operator(sql, column, operator, operand)))
  }

  #operator(sql: string, column: Column, operator: string, operand: unknown): string {
    if (operator === "$ne") return `(${this.#operator(sql, column, "$eq", operand)}) is not true`
    if (operator === "$nin") return `(${this.#operator(sql, column, "$in", operand)}) is not true`
    if (operator === "$eq") {
      const value = this.#value(column, operand)
      return value === null ? `${sql} is null` : `${sql} = ${this.bind(value)}`
    }
    if (operator === "$in" && column.kind !== "array") {
      const listed = listOf(operand)
      // PostgreSQL keeps the plan for one value, but plans a list afresh on every run.
      if (listed.length === 1) return this.#operator(sql, column, "$eq", listed[0])
      const values = listed.map((item) => this.#value(column, item))
      const isListed = `${sql} = any(${this.bind(values.filter((value) => value !== null))})`
      return values.includes(null) ? any([isListed, `${sql} is null`]) : isListed
    }
    const isText = column.kind === "text" || column.kind === "id" || column.kind === "enum"
    const pattern = isText && PATTERNS.get(operator)
    if (pattern) return `${sql} ${pattern} ${this.bind(checkValue({ name: column.name, kind: "text" }, operand))}`
    const comparison = (column.kind === "array" ? ARRAY_TESTS : COMPARISONS).get(operator)
    if (!comparison) throw invalidData(`${column.name} cannot be filtered with ${JSON.stringify(operator)}.`)
    const given = column.kind === "array" ? listOf(operand) : operand
    return `${sql} ${comparison} ${this.bind(checkValue(column, this.#value(column, given)))}`
  }

  #value(column: Column, given: unknown): unknown {
    const value = this.valuesAreText ? valueFromText(column, given) : given
    if (value === null) return null
    return column.kind === "json" ? JSON.stringify(value) : checkValue(column, value)
  }
}
