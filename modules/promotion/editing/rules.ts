import type { z } from "zod"
import { invalidData, listOf, notFound } from "../../../framework/index.js"
import type { RuleBatch } from "./inputs.js"
import { checkPromotion } from "./invariants.js"
import {
  changesBetween,
  distinctIdsOf,
  type Edit,
  type EditedRecords,
  type PromotionDTO,
  type PromotionRuleDTO,
} from "./records.js"

export type RuleType = "rules" | "target_rules" | "buy_rules"

export interface RuleBatchResult {
  created: PromotionRuleDTO[]
  updated: PromotionRuleDTO[]
  deleted: string[]
}

export function storedRule<Rule extends { values: string | string[] }>({
  values,
  ...rule
}: Rule): Omit<Rule, "values"> & { values: { value: string }[] } {
  return { ...rule, values: listOf(values).map((value) => ({ value })) }
}

export function rulesOf(promotion: PromotionDTO, type: RuleType): PromotionRuleDTO[] {
  return type === "rules" ? promotion.rules : promotion.application_method[type]
}

function ownerOf({ id, application_method: method }: PromotionDTO, type: RuleType): Record<string, string> {
  return {
    rules: { promotion_id: id },
    target_rules: { target_method_id: method.id },
    buy_rules: { buy_method_id: method.id },
  }[type]
}

/** Touches only rules of this promotion and type. */
export async function batchRules(
  records: EditedRecords,
  id: string,
  type: RuleType,
  batch: z.output<typeof RuleBatch>,
): Promise<Edit & RuleBatchResult> {
  const before = await records.claimPromotions([id])
  const stored = before.get(id)
  if (!stored) throw notFound("promotion", id)
  const ownIds = new Set(rulesOf(stored, type).map((rule) => rule.id))
  const updatedIds = distinctIdsOf(batch.update)
  const stranger = updatedIds.findIndex((ruleId) => !ownIds.has(ruleId) || batch.delete.includes(ruleId))
  if (stranger >= 0)
    throw invalidData(`update[${stranger}].id: not one of this promotion's ${type}, or also in delete.`)

  await records.rules.softDelete(batch.delete.filter((ruleId) => ownIds.has(ruleId)))
  await records.rules.update(batch.update.map(storedRule))
  const createdIds = await records.rules.insert(
    batch.create.map((rule) => ({ ...storedRule(rule), ...ownerOf(stored, type) })),
  )
  await records.promotions.update({ id })

  const after = await records.readPromotions([id])
  const edited = after.get(id) ?? stored
  checkPromotion(edited)
  const rulesById = new Map(rulesOf(edited, type).map((rule) => [rule.id, rule]))
  const pick = (ids: string[]): PromotionRuleDTO[] => ids.flatMap((ruleId) => rulesById.get(ruleId) ?? [])
  const edit = { promotions: changesBetween([id], before, after), campaigns: [] }
  return { ...edit, created: pick(createdIds), updated: pick(updatedIds), deleted: batch.delete }
}
