import type { Reset } from "./period.js"
import { compileCartRule, compileLineRule, type Rule, type RuleRecord } from "./rules.js"

export interface Tier {
  min_subtotal?: number | null
  min_quantity?: number | null
  value: number
}

/** Amounts are in major units, and currency codes in lower case. */
export interface Method {
  type: "fixed" | "percentage"
  target_type: "order" | "items" | "shipping_methods"
  allocation: "each" | "across" | "once" | null
  value: number
  currency_code: string | null
  max_quantity: number | null
  apply_to_quantity: number | null
  buy_rules_min_quantity: number | null
  target_selection_strategy: "most_expensive_first" | "cheapest_first" | null
  max_discount_amount: number | null
  tiers: Tier[] | null
}

export interface Budget {
  id: string
  type: "usage" | "spend" | "use_by_attribute" | "spend_by_attribute"
  limit: number | null
  currency_code: string | null
  attribute: string | null
  reset: Reset | null
}

/** Times are milliseconds since the epoch. */
export interface Campaign {
  id: string
  version: number
  starts_at: number | null
  ends_at: number | null
  budget: Budget | null
}

interface TermsWith<RuleForm> {
  readonly id: string
  readonly version: number
  readonly code: string
  readonly code_key: string
  readonly type: "standard" | "buyget"
  readonly is_active: boolean
  readonly is_automatic: boolean
  readonly is_tax_inclusive: boolean
  readonly is_exclusive: boolean
  readonly requires_unique_code: boolean
  readonly limit: number | null
  readonly priority: number
  readonly group: string | null
  readonly created_at: number
  readonly method: Method
  readonly campaign: Campaign | null
  readonly rules: readonly RuleForm[]
  readonly target_rules: readonly RuleForm[]
  readonly buy_rules: readonly RuleForm[]
}

export type TermsRecord = TermsWith<RuleRecord>

/** All that pricing needs to know of one promotion, at one version, ready to run. */
export type Terms = TermsWith<Rule>

export function compileTerms(record: TermsRecord): Terms {
  return {
    ...record,
    rules: record.rules.map(compileCartRule),
    target_rules: record.target_rules.map(compileLineRule),
    buy_rules: record.buy_rules.map(compileLineRule),
  }
}

export function inOrderOfApplication(a: Terms, b: Terms): number {
  return (
    b.priority - a.priority ||
    Number(b.type === "buyget") - Number(a.type === "buyget") ||
    b.method.value - a.method.value ||
    (b.method.buy_rules_min_quantity ?? 0) - (a.method.buy_rules_min_quantity ?? 0) ||
    (b.method.apply_to_quantity ?? 0) - (a.method.apply_to_quantity ?? 0) ||
    a.created_at - b.created_at ||
    Number(a.id > b.id) - Number(a.id < b.id)
  )
}
