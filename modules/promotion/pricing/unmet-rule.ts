import { add, type Fraction, fraction, fromDecimal, roundDown, subtract, times, toDecimal } from "../money/fraction.js"
import type { MeasuredCart } from "./measure-cart.js"
import { asNumber, valuesAt } from "./paths.js"
import { holds, type Rule } from "./rules.js"

export interface UnmetRule {
  attribute: string
  /** How much more of `attribute` would meet the rule. */
  short_by?: number
}

const DERIVED_AMOUNTS = new Set(["item_subtotal", "item_total", "original_item_total", "subtotal"])

/** Names a rule that the cart fails. A shortfall is named only when no other kind of failure stands in the way. */
export function describeUnmetRule(rules: readonly Rule[], cart: MeasuredCart): UnmetRule | undefined {
  const unmet = rules
    .filter((rule) => !holds(rule, cart.facts))
    .map((rule): UnmetRule => {
      const short_by = shortfallOf(rule, cart)
      return short_by === undefined ? { attribute: rule.attribute } : { attribute: rule.attribute, short_by }
    })
  return unmet.find(({ short_by }) => short_by === undefined) ?? unmet[0]
}

function shortfallOf(rule: Rule, cart: MeasuredCart): number | undefined {
  if (rule.operator !== "gt" && rule.operator !== "gte") return undefined
  const [value, ...others] = valuesAt(cart.facts, rule.path).map(asNumber)
  if (value === undefined || others.length > 0 || !Number.isFinite(value - rule.bound)) return undefined
  const bound = fromDecimal(rule.bound)
  const needed = rule.operator === "gt" ? firstValueAbove(bound, rule.attribute, cart) : bound
  const shortfall = subtract(needed, fromDecimal(value))
  return shortfall.numerator > 0n ? toDecimal(shortfall) : undefined
}

/** "More than 50" takes 50.01. The step is known only for what the cart derives. */
function firstValueAbove(bound: Fraction, attribute: string, cart: MeasuredCart): Fraction {
  if (attribute === "item_quantity") return add(fraction(roundDown(bound)), fraction(1n))
  const { scale } = cart.currency
  return DERIVED_AMOUNTS.has(attribute) ? fraction(roundDown(times(bound, scale)) + 1n, scale) : bound
}
