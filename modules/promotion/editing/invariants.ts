import { invalidData } from "../../../framework/index.js"
import { asNumber } from "../pricing/paths.js"
import type { Method, Tier } from "../pricing/terms.js"

type Maybe<Shape> = { [Key in keyof Shape]?: Shape[Key] | null }

export interface RuleState {
  operator: string
  values: readonly { value: string }[]
}

export interface BudgetState extends Maybe<{ limit: number; currency_code: string; attribute: string }> {
  type: string
}

export interface CampaignState extends Maybe<{ starts_at: Date; ends_at: Date; budget: BudgetState }> {
  name: string
}

/** A promotion as it would be stored, whichever route is writing it. */
export interface PromotionState extends Maybe<{ is_automatic: boolean; requires_unique_code: boolean; limit: number }> {
  type: "standard" | "buyget"
  rules: readonly RuleState[]
  campaign: CampaignState | null
  application_method: Maybe<Method> & {
    value: number
    target_rules: readonly RuleState[]
    buy_rules: readonly RuleState[]
  }
}

function refuseIf(isWrong: unknown, field: string, problem: string): void {
  if (isWrong) throw invalidData(`${field}: ${problem}.`)
}

export function checkCampaign({ starts_at, ends_at, budget }: CampaignState, prefix = ""): void {
  refuseIf(starts_at && ends_at && ends_at < starts_at, `${prefix}ends_at`, "must not be before starts_at")
  if (!budget) return
  const { type, limit, currency_code, attribute } = budget
  refuseIf(type === "spend" && !currency_code, `${prefix}budget.currency_code`, "required for a spend budget")
  refuseIf(type === "usage" && currency_code, `${prefix}budget.currency_code`, "a usage budget has none. Remove it")
  refuseIf(type.endsWith("_by_attribute") && !attribute, `${prefix}budget.attribute`, `required for a ${type} budget`)
  const countsUses = !type.startsWith("spend")
  refuseIf(countsUses && !Number.isInteger(limit ?? 0), `${prefix}budget.limit`, "counts uses, so it must be whole")
}

export function checkPromotion(promotion: PromotionState): void {
  const { application_method: method, is_automatic, campaign } = promotion
  checkValues(method)
  checkAllocation(method)
  if (promotion.type === "buyget") checkBuyGet(method)
  else checkStandard(method)

  const hasOrderRules = method.target_type === "order" && method.target_rules.length > 0
  refuseIf(hasOrderRules, "application_method.target_rules", "an order promotion has none. Target items instead")
  checkRules(promotion.rules, "rules")
  checkRules(method.target_rules, "application_method.target_rules")
  checkRules(method.buy_rules, "application_method.buy_rules")

  refuseIf(is_automatic && promotion.limit, "limit", "an automatic promotion has none. Use a campaign budget")
  refuseIf(
    is_automatic && promotion.requires_unique_code,
    "requires_unique_code",
    "an automatic promotion needs no code",
  )
  const budgetCurrency = campaign?.budget?.type === "spend" ? campaign.budget.currency_code : undefined
  refuseIf(
    budgetCurrency && budgetCurrency.toLowerCase() !== method.currency_code?.toLowerCase(),
    "application_method.currency_code",
    `must be ${budgetCurrency ?? ""}, the currency of the campaign's spend budget`,
  )
}

type MethodState = PromotionState["application_method"]

function checkValues({ type, value, currency_code, max_discount_amount, tiers }: MethodState): void {
  const checkValue = (given: number, field: string): void =>
    refuseIf(
      type === "percentage" && !(given > 0 && given <= 100),
      field,
      "a percentage must be above 0 and at most 100",
    )
  const needCurrency = (isNeeded: unknown, reason: string): void =>
    refuseIf(isNeeded && !currency_code, "application_method.currency_code", `required for ${reason}`)

  checkValue(value, "application_method.value")
  needCurrency(type === "fixed", "a fixed amount")
  needCurrency(max_discount_amount, "max_discount_amount")
  if (!tiers) return
  tiers.forEach((tier, at) => checkValue(tier.value, `application_method.tiers[${at}].value`))
  const bySubtotal = tiers.some((tier) => typeof tier.min_subtotal === "number")
  needCurrency(bySubtotal, "tiers with min_subtotal")
  checkThresholds(tiers, bySubtotal)
}

function checkThresholds(tiers: readonly Tier[], bySubtotal: boolean): void {
  const thresholds = tiers.map((tier) => (bySubtotal ? tier.min_subtotal : tier.min_quantity))
  const isMixed = bySubtotal && tiers.some((tier) => tier.min_quantity)
  const isMissing = thresholds.some((threshold) => typeof threshold !== "number")
  refuseIf(
    isMixed || isMissing,
    "application_method.tiers",
    "give every tier a min_subtotal, or every tier a min_quantity",
  )
  refuseIf(new Set(thresholds).size < tiers.length, "application_method.tiers", "two tiers have the same threshold")
}

function checkAllocation({ target_type, allocation, max_quantity }: MethodState): void {
  const [allocationField, quantityField] = ["application_method.allocation", "application_method.max_quantity"]
  refuseIf(target_type !== "order" && !allocation, allocationField, "required unless target_type is order")
  refuseIf(target_type === "order" && allocation === "once", allocationField, "once cannot target the order")
  const countsUnits = allocation === "each" || allocation === "once"
  refuseIf(countsUnits && !max_quantity, quantityField, "required when allocation is each or once")
  refuseIf(allocation === "across" && max_quantity, quantityField, "must be left out when allocation is across")
}

function checkBuyGet(method: MethodState): void {
  for (const field of ["apply_to_quantity", "buy_rules_min_quantity", "max_quantity"] as const) {
    refuseIf(!method[field], `application_method.${field}`, "required for a buyget promotion")
  }
  const rewardsNothing = (method.max_quantity ?? 0) < (method.apply_to_quantity ?? 0)
  refuseIf(rewardsNothing, "application_method.max_quantity", "must be at least apply_to_quantity")
  for (const field of ["buy_rules", "target_rules"] as const) {
    refuseIf(method[field].length === 0, `application_method.${field}`, "a buyget promotion needs at least one")
  }
}

function checkStandard({ target_selection_strategy, buy_rules }: MethodState): void {
  const picksCheapest = target_selection_strategy === "cheapest_first"
  refuseIf(picksCheapest, "application_method.target_selection_strategy", "cheapest_first is for buyget promotions")
  refuseIf(buy_rules.length > 0, "application_method.buy_rules", "only a buyget promotion has them")
}

function checkRules(rules: readonly RuleState[], field: string): void {
  for (const [at, { operator, values }] of rules.entries()) {
    const comparesNumbers = operator.startsWith("gt") || operator.startsWith("lt")
    const hasNonNumber = comparesNumbers && values.some(({ value }) => !Number.isFinite(asNumber(value)))
    refuseIf(hasNonNumber, `${field}[${at}].values`, `must be numbers under the operator ${operator}`)
  }
}
