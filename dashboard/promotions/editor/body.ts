import type { Body } from "../../api/types.js"
import { campaignBodyOf } from "../../campaigns/draft.js"
import { numberOrNull } from "../../format/numbers.js"
import { textOrNull } from "../../format/words.js"
import { parseObject } from "../../forms/json-object.js"
import type { MethodDraft, PromotionDraft, RuleDraft } from "../draft.js"

type Creation = Body<"/admin/promotions">
type Terms = Omit<Creation, "application_method" | "rules" | "campaign" | "metadata">
type MethodTerms = Omit<Creation["application_method"], "target_rules" | "buy_rules">

export function ruleBodyOf({
  attribute,
  operator,
  values,
  description,
}: RuleDraft): NonNullable<Creation["rules"]>[number] {
  return { attribute: attribute.trim(), operator, values, description }
}

/** The form keeps what a hidden field held, in case it is shown again. Here that is left out. */
export function targetRulesOf(method: MethodDraft): RuleDraft[] {
  return method.target_type === "order" ? [] : method.target_rules
}

export function termsOf(draft: PromotionDraft): Terms {
  const { type, status, is_automatic, is_tax_inclusive, is_exclusive, requires_unique_code } = draft
  return {
    ...{ type, status, is_automatic, is_tax_inclusive, is_exclusive, requires_unique_code },
    code: draft.code.trim(),
    priority: Number(draft.priority),
    group: textOrNull(draft.group),
    limit: is_automatic ? null : numberOrNull(draft.limit),
    campaign_id: draft.campaign_choice === "existing" ? draft.campaign_id : null,
  }
}

export function methodTermsOf(method: MethodDraft): MethodTerms {
  const { type, target_type, allocation, target_selection_strategy } = method
  const tiers = method.tiers.map(({ threshold, value }) => ({
    [method.tier_measure]: Number(threshold),
    value: Number(value),
  }))
  return {
    ...{ type, target_type, allocation, target_selection_strategy },
    value: Number(method.value),
    currency_code: textOrNull(method.currency_code.toLowerCase()),
    max_quantity: allocation === "across" ? null : numberOrNull(method.max_quantity),
    apply_to_quantity: numberOrNull(method.apply_to_quantity),
    buy_rules_min_quantity: numberOrNull(method.buy_rules_min_quantity),
    max_discount_amount: numberOrNull(method.max_discount_amount),
    tiers: tiers.length > 0 ? tiers : null,
  }
}

export function creationOf(draft: PromotionDraft): Creation {
  const method = draft.application_method
  const { campaign_id, ...terms } = termsOf(draft)
  return {
    ...terms,
    ...(draft.campaign_choice === "new" ? { campaign: campaignBodyOf(draft.campaign, terms.code) } : { campaign_id }),
    metadata: draft.metadata.trim() === "" ? null : parseObject(draft.metadata),
    rules: draft.rules.map(ruleBodyOf),
    application_method: {
      ...methodTermsOf(method),
      target_rules: targetRulesOf(method).map(ruleBodyOf),
      buy_rules: method.buy_rules.map(ruleBodyOf),
    },
  }
}
