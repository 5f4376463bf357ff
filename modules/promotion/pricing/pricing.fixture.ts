import { fromDecimal } from "../money/fraction.js"
import { Cart } from "./cart-schema.js"
import { measureCart } from "./measure-cart.js"
import { Quote } from "./quote.js"
import { compileTerms, type Terms } from "./terms.js"

export const NOW = Date.parse("2030-06-15T12:00:00Z")

let created = 0

/** An active promotion whose id is its code. By default it takes 10% off the order. */
export function promotion(code: string, method = {}, fields = {}): Terms {
  return compileTerms({
    id: code,
    version: 1,
    code,
    code_key: code.toLowerCase(),
    type: "standard",
    is_active: true,
    is_automatic: false,
    is_tax_inclusive: false,
    is_exclusive: false,
    requires_unique_code: false,
    limit: null,
    priority: 0,
    group: null,
    created_at: created++,
    campaign: null,
    rules: [],
    target_rules: [],
    buy_rules: [],
    ...fields,
    method: {
      type: "percentage",
      target_type: "order",
      allocation: null,
      value: 10,
      currency_code: null,
      max_quantity: null,
      apply_to_quantity: null,
      buy_rules_min_quantity: null,
      target_selection_strategy: null,
      max_discount_amount: null,
      tiers: null,
      ...method,
    },
  })
}

export function campaign(budget, fields = {}) {
  const defaults = { id: "budget", currency_code: null, attribute: null, reset: null }
  return {
    id: "campaign",
    version: 1,
    starts_at: null,
    ends_at: null,
    ...fields,
    budget: budget && { ...defaults, ...budget },
  }
}

export const rule = (attribute, operator, ...values) => ({ attribute, operator, values: values.map(String) })

/** Lines are a price, `[price, quantity]` or fields, and get the ids a, b, c… */
export function cartOf(lines, fields = {}) {
  const items = lines.map((line, index) => {
    const [unit_price, quantity = 1] = [line].flat()
    const id = index < 26 ? String.fromCharCode(97 + index) : `line${index}`
    return typeof unit_price === "number" ? { id, unit_price, quantity } : { id, quantity: 1, ...line }
  })
  return measureCart(Cart.parse({ currency_code: "usd", items, ...fields }))
}

/** Prices with every promotion given by its code, except the automatic ones. `used` is by meter key. */
export function price(cart, promotions, used = {}) {
  const given = promotions.filter((terms) => !terms.is_automatic).map((terms) => ({ terms, typed: terms.code }))
  const automatic = promotions.filter((terms) => terms.is_automatic)
  return new Quote(cart, given, automatic, NOW).price(usageOf(used)).evaluation
}

export const usageOf = (used) => new Map(Object.entries<number>(used).map(([key, value]) => [key, fromDecimal(value)]))

export const amountsByLine = ({ adjustments }) =>
  Object.fromEntries(adjustments.map((each) => [each.item_id ?? each.shipping_method_id, each.amount]))

export const appliedCodes = ({ applied }) => applied.map(({ code }) => code)

export const reasons = ({ rejected }) => Object.fromEntries(rejected.map(({ code, reason }) => [code, reason]))
