import { DATE_TIME_HINT, isStorableDate, parseDateTime } from "../date-time.js"
import { invalidData } from "../errors.js"
import type { Column } from "../models/entity.js"
import type { ColumnKind } from "../models/property.js"

const DECIMAL = /^-?\d{1,100}(\.\d{1,100})?$/
const MAX_INTEGER = 2 ** 31 - 1

interface KindRule {
  expected: string
  /** Gives `undefined` for a value that does not fit. */
  accept(value: unknown, column: Column): unknown
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0")
const text: KindRule = {
  expected: "text with no NUL character",
  accept: (value) => (isText(value) ? value : undefined),
}

const RULES: Record<ColumnKind, KindRule> = {
  id: text,
  text,
  enum: {
    expected: "one of",
    accept: (value, { choices }) => choices?.find((choice) => choice === value),
  },
  number: {
    expected: `a whole number within ±${MAX_INTEGER}`,
    accept: (value) => (Number.isInteger(value) && Math.abs(value as number) <= MAX_INTEGER ? value : undefined),
  },
  float: { expected: "a number", accept: (value) => (Number.isFinite(value) ? value : undefined) },
  bigNumber: {
    expected: "a number",
    accept: (value) => (Number.isFinite(value) || (isText(value) && DECIMAL.test(value)) ? String(value) : undefined),
  },
  boolean: { expected: "true or false", accept: (value) => (typeof value === "boolean" ? value : undefined) },
  dateTime: {
    expected: DATE_TIME_HINT,
    accept(value) {
      if (typeof value === "string") return parseDateTime(value)
      return value instanceof Date && isStorableDate(value) ? value : undefined
    },
  },
  json: { expected: "JSON", accept: (value) => (typeof value === "function" ? undefined : value) },
  array: {
    expected: "a list of texts",
    accept: (value) => (Array.isArray(value) && value.every(isText) ? value : undefined),
  },
}

/** The value as the database takes it. One that does not fit the column is refused by name. */
export function checkValue(column: Column, value: unknown): unknown {
  const rule = RULES[column.kind]
  const accepted = rule.accept(value, column)
  if (accepted !== undefined) return accepted
  const choices = column.choices ? ` ${column.choices.join(", ")}` : ""
  throw invalidData(`${column.name} must be ${rule.expected}${choices}.`)
}

/** A query string has only text. This reads it as the column's kind, leaving what does not fit for `checkValue`. */
export function valueFromText(column: Column, value: unknown): unknown {
  if (typeof value !== "string") return value
  const isTextual = column.kind === "text" || column.kind === "id"
  if (value === "null" && (column.isNullable || !isTextual)) return null
  if (column.kind === "boolean" && (value === "true" || value === "false")) return value === "true"
  if ((column.kind === "number" || column.kind === "float") && DECIMAL.test(value)) return Number(value)
  // An unescaped + in an offset arrives as a space.
  return column.kind === "dateTime" ? value.replace(/(?<=:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, "+") : value
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

export function listOf<Item>(oneOrMany: Item | readonly Item[]): readonly Item[] {
  return Array.isArray(oneOrMany) ? (oneOrMany as readonly Item[]) : [oneOrMany as Item]
}
