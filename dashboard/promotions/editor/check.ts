import { checkObject } from "../../forms/json-object.js"
import type { PromotionDraft, RuleDraft } from "../draft.js"
import { comparesNumbers } from "../rule-vocabulary.js"
import { targetRulesOf } from "./body.js"

const NUMBER = /^-?\d+(\.\d+)?$/
const MAX_VALUES = 10_000

function problemWith({ operator, values }: RuleDraft): string | null {
  if (values.length === 0) return "Enter a value."
  if (values.length > MAX_VALUES) return "Enter at most 10,000 values."
  return comparesNumbers(operator) && !values.every((value) => NUMBER.test(value)) ? "Must be a number." : null
}

/** Rules are saved by requests of their own, so they are checked before the first request changes anything. */
export function checkDraft({
  rules,
  metadata,
  application_method: method,
}: PromotionDraft): Record<string, string | null> {
  const errors: Record<string, string | null> = { metadata: checkObject(metadata) }
  const lists = {
    rules,
    "application_method.target_rules": targetRulesOf(method),
    "application_method.buy_rules": method.buy_rules,
  }
  for (const [path, list] of Object.entries(lists)) {
    for (const [at, rule] of list.entries()) {
      errors[`${path}.${at}.attribute`] = rule.attribute.trim() === "" ? "Required." : null
      errors[`${path}.${at}.values`] = problemWith(rule)
    }
  }
  return errors
}
