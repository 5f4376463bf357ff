import type { Promotion } from "../api/types.js"
import { newCampaignDraft, type CampaignDraft } from "../campaigns/draft.js"
import type { TypedNumber } from "../format/numbers.js"
import { textOfObject } from "../forms/json-object.js"
import type { Operator } from "./rule-vocabulary.js"

type Method = NonNullable<Promotion["application_method"]>
type Switches = "type" | "status" | "is_automatic" | "is_tax_inclusive" | "is_exclusive" | "requires_unique_code"

export interface RuleDraft {
  /** Tells rows apart while the list is edited. */
  key: string
  attribute: string
  operator: Operator
  values: string[]
  description: string | null
}

export interface MethodDraft extends Pick<Method, "type" | "target_type" | "target_selection_strategy"> {
  allocation: NonNullable<Method["allocation"]>
  value: TypedNumber
  currency_code: string
  max_quantity: TypedNumber
  apply_to_quantity: TypedNumber
  buy_rules_min_quantity: TypedNumber
  max_discount_amount: TypedNumber
  tier_measure: "min_subtotal" | "min_quantity"
  tiers: { threshold: TypedNumber; value: TypedNumber }[]
  target_rules: RuleDraft[]
  buy_rules: RuleDraft[]
}

/** A promotion as its form holds it. */
export interface PromotionDraft extends Pick<Promotion, Switches> {
  code: string
  priority: TypedNumber
  group: string
  limit: TypedNumber
  metadata: string
  campaign_choice: "none" | "existing" | "new"
  campaign_id: string | null
  campaign: CampaignDraft
  rules: RuleDraft[]
  application_method: MethodDraft
}

let rulesMade = 0

export function newRule(attribute: string, operator: Operator): RuleDraft {
  return { key: String(++rulesMade), attribute, operator, values: [], description: null }
}

export function newDraft(currency: string): PromotionDraft {
  return {
    code: "",
    type: "standard",
    status: "active",
    is_automatic: false,
    is_tax_inclusive: false,
    is_exclusive: false,
    requires_unique_code: false,
    priority: 0,
    group: "",
    limit: "",
    metadata: "",
    campaign_choice: "none",
    campaign_id: null,
    campaign: newCampaignDraft(currency),
    rules: [],
    application_method: {
      type: "percentage",
      target_type: "order",
      allocation: "across",
      target_selection_strategy: "most_expensive_first",
      value: 10,
      currency_code: "",
      max_quantity: "",
      apply_to_quantity: "",
      buy_rules_min_quantity: "",
      max_discount_amount: "",
      tier_measure: "min_subtotal",
      tiers: [],
      target_rules: [],
      buy_rules: [],
    },
  }
}

export function ruleDraftOf({ id, attribute, operator, values, description }: Promotion["rules"][number]): RuleDraft {
  return { key: id, attribute, operator, values: values.map(({ value }) => value), description: description ?? null }
}

function methodDraftOf(method: Method): MethodDraft {
  const tiers = method.tiers ?? []
  return {
    type: method.type,
    target_type: method.target_type,
    allocation: method.allocation ?? "across",
    target_selection_strategy: method.target_selection_strategy,
    value: method.value,
    currency_code: method.currency_code?.toUpperCase() ?? "",
    max_quantity: method.max_quantity ?? "",
    apply_to_quantity: method.apply_to_quantity ?? "",
    buy_rules_min_quantity: method.buy_rules_min_quantity ?? "",
    max_discount_amount: method.max_discount_amount ?? "",
    tier_measure: tiers.some((tier) => tier.min_quantity) ? "min_quantity" : "min_subtotal",
    tiers: tiers.map((tier) => ({ threshold: tier.min_subtotal ?? tier.min_quantity ?? "", value: tier.value })),
    target_rules: method.target_rules.map(ruleDraftOf),
    buy_rules: method.buy_rules.map(ruleDraftOf),
  }
}

export function draftOf(promotion: Promotion): PromotionDraft {
  const { code, type, status, is_automatic, is_tax_inclusive, is_exclusive, requires_unique_code } = promotion
  const blank = newDraft("")
  return {
    ...{ code, type, status, is_automatic, is_tax_inclusive, is_exclusive, requires_unique_code },
    priority: promotion.priority,
    group: promotion.group ?? "",
    limit: promotion.limit ?? "",
    metadata: textOfObject(promotion.metadata),
    campaign_choice: promotion.campaign_id ? "existing" : "none",
    campaign_id: promotion.campaign_id,
    campaign: blank.campaign,
    rules: promotion.rules.map(ruleDraftOf),
    application_method: promotion.application_method
      ? methodDraftOf(promotion.application_method)
      : blank.application_method,
  }
}
