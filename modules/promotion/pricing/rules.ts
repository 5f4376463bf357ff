import { valuesDeciding } from "./long-lists.js"
import { asNumber } from "./paths.js"

type Membership = "in" | "eq" | "ne"
type Comparison = "gt" | "gte" | "lt" | "lte"

export interface RuleRecord {
  attribute: string
  operator: Membership | Comparison
  values: string[]
}

interface RulePath {
  /** The path as text, without a line rule's `items.` or `shipping_methods.`. */
  readonly attribute: string
  readonly path: readonly string[]
}

export interface MembershipRule extends RulePath {
  readonly operator: Membership
  readonly listed: ReadonlySet<string>
}

export interface ComparisonRule extends RulePath {
  readonly operator: Comparison
  /** To compare so with some listed number is to compare so with the easiest one. */
  readonly bound: number
}

export type Rule = MembershipRule | ComparisonRule

const LINE_PREFIX = /^(items|shipping_methods)\./

export function compileCartRule(record: RuleRecord): Rule {
  // A cart's currency may come in any case, and is read in lower case.
  const isCurrency = record.attribute === "currency_code"
  return compile(isCurrency ? { ...record, values: record.values.map((value) => value.toLowerCase()) } : record)
}

export function compileLineRule(record: RuleRecord): Rule {
  return compile({ ...record, attribute: record.attribute.replace(LINE_PREFIX, "") })
}

function compile({ attribute, operator, values }: RuleRecord): Rule {
  const path = attribute.split(".")
  if (operator === "in" || operator === "eq" || operator === "ne") {
    return { attribute, path, operator, listed: new Set(values) }
  }
  const numbers = values.map(asNumber).filter(Number.isFinite)
  const easiest = operator === "gt" || operator === "gte" ? Math.min : Math.max
  return { attribute, path, operator, bound: numbers.length > 0 ? numbers.reduce((a, b) => easiest(a, b)) : NaN }
}

export function holds(rule: Rule, subject: object): boolean {
  const values = valuesDeciding(rule, subject)
  if (values.length === 0) return rule.operator === "ne"
  switch (rule.operator) {
    case "in":
      return values.some((value) => rule.listed.has(String(value)))
    case "eq":
      return values.every((value) => rule.listed.has(String(value)))
    case "ne":
      return !values.some((value) => rule.listed.has(String(value)))
    case "gt":
      return values.every((value) => asNumber(value) > rule.bound)
    case "gte":
      return values.every((value) => asNumber(value) >= rule.bound)
    case "lt":
      return values.every((value) => asNumber(value) < rule.bound)
    case "lte":
      return values.every((value) => asNumber(value) <= rule.bound)
  }
}

export function allHold(rules: readonly Rule[], subject: object): boolean {
  return rules.every((rule) => holds(rule, subject))
}
