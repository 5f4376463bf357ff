import { countOf, formatMoney, formatNumber, type TypedNumber } from "../format/numbers.js"
import { listOf } from "../format/words.js"
import type { MethodDraft, PromotionDraft, RuleDraft } from "./draft.js"
import { attributeAt, OPERATOR_LABELS, type RuleScope } from "./rule-vocabulary.js"

const VALUES_SHOWN = 4
/** Stands for what the user has yet to type. */
const BLANK = "…"

/** Names for the ids in rules, such as those of sales channels. */
export type Names = ReadonlyMap<string, string>

function describeRule(
  { attribute, operator, values }: RuleDraft,
  scope: RuleScope,
  currency: string,
  names?: Names,
): string {
  const known = attributeAt(scope, attribute)
  const isAmount = (value: string): boolean => known?.kind === "money" && Number.isFinite(Number(value))
  const shown = values
    .slice(0, VALUES_SHOWN)
    .map((value) => (isAmount(value) ? formatMoney(Number(value), currency) : (names?.get(value) ?? value)))
  if (values.length > VALUES_SHOWN) shown.push(countOf(values.length - VALUES_SHOWN, "other"))
  const subject = known ? known.label.charAt(0).toLowerCase() + known.label.slice(1) : attribute || BLANK
  const verb = operator === "ne" ? "is not" : operator === "in" || operator === "eq" ? "is" : OPERATOR_LABELS[operator]
  return `${subject} ${verb} ${listOf(shown, "or") || BLANK}`
}

function whose(rules: RuleDraft[], { target_type, currency_code }: MethodDraft): string {
  const scope = target_type === "shipping_methods" ? target_type : "items"
  return rules.map((rule) => ` whose ${describeRule(rule, scope, currency_code)}`).join(" and")
}

function sizeOf(value: TypedNumber, { type, currency_code }: MethodDraft): string {
  if (value === "") return BLANK
  return type === "percentage" ? `${formatNumber(Number(value))}%` : formatMoney(Number(value), currency_code)
}

const counted = (count: TypedNumber, noun: string): string =>
  count === "" ? `${BLANK} ${noun}s` : countOf(Number(count), noun)
const isFree = ({ type, value }: MethodDraft): boolean => type === "percentage" && Number(value) === 100

function describeStandard(method: MethodDraft): string {
  const { target_type, allocation, max_quantity } = method
  const off = `${sizeOf(method.value, method)} off`
  const chosen = target_type === "order" ? "" : whose(method.target_rules, method)
  const noun = target_type === "shipping_methods" ? "shipping method" : "item"
  if (allocation === "once")
    return `${off} the ${max_quantity === 1 ? `cheapest ${noun}` : counted(max_quantity, `cheapest ${noun}`)}${chosen}`
  if (target_type === "shipping_methods") {
    const eachOne = allocation === "each" && method.type === "fixed"
    return `${isFree(method) ? "Free shipping" : `${off} ${eachOne ? "each shipping method" : "shipping"}`}${chosen}`
  }
  if (allocation === "each") return `${off} each item${chosen}, up to ${counted(max_quantity, "unit")} a line`
  if (target_type === "order") return `${off} the order`
  return `${off} ${chosen ? "" : "all "}items${chosen}${method.type === "fixed" ? ", shared among them" : ""}`
}

function describeBuyGet(method: MethodDraft): string {
  const bought = counted(method.buy_rules_min_quantity, "item") + whose(method.buy_rules, method)
  const units = method.apply_to_quantity
  const reward = isFree(method)
    ? counted(units, "free item")
    : `${sizeOf(method.value, method)} off ${counted(units, "item")}`
  return `Buy ${bought}, get ${reward}${whose(method.target_rules, method)}, up to ${counted(method.max_quantity, "item")} an order`
}

function describeTiers(method: MethodDraft): string {
  const from = (threshold: TypedNumber): string =>
    method.tier_measure === "min_quantity"
      ? counted(threshold, "unit")
      : formatMoney(Number(threshold), method.currency_code)
  const tiers = method.tiers
    .toSorted((one, other) => Number(one.threshold) - Number(other.threshold))
    .map(({ threshold, value }) => `${sizeOf(value, method)} from ${from(threshold)}`)
  return tiers.length === 0 ? "" : ` (${tiers.join(", ")})`
}

/** What the customer gets, and when. */
export function describeOffer({ type, rules, application_method: method }: PromotionDraft, names?: Names): string {
  const { max_discount_amount: cap, currency_code } = method
  const conditions = rules.map((rule) => `the ${describeRule(rule, "cart", currency_code, names)}`)
  return [
    type === "buyget" ? describeBuyGet(method) : describeStandard(method),
    describeTiers(method),
    cap === "" ? "" : `, at most ${formatMoney(Number(cap), currency_code)}`,
    conditions.length === 0 ? "" : `, when ${listOf(conditions, "and")}`,
  ].join("")
}

/** How it is set off and what holds it back, a sentence each. */
export function describeTerms(draft: PromotionDraft): string[] {
  const { currency_code } = draft.application_method
  const code = draft.code.trim()
  const byCode = draft.requires_unique_code
    ? "Customers enter one of its unique codes."
    : `Customers enter the code${code && ` ${code}`}.`
  return [
    draft.is_automatic ? "It applies automatically." : byCode,
    currency_code !== "" && `Only for carts in ${currency_code}.`,
    !draft.is_automatic && draft.limit !== "" && `It can be used ${counted(draft.limit, "time")} in all.`,
    draft.is_exclusive && "It combines with no other promotion.",
    draft.group !== "" && `Only one promotion of the group ${draft.group} applies.`,
  ].filter((sentence) => sentence !== false)
}
