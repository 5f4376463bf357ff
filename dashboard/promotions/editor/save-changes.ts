import { messageOf } from "../../api/api-error.js"
import { api, byId, dataOf } from "../../api/client.js"
import type { Body, Promotion } from "../../api/types.js"
import { changesBetween } from "../../forms/changes.js"
import { metadataChange } from "../../forms/json-object.js"
import { ruleDraftOf, type PromotionDraft, type RuleDraft } from "../draft.js"
import { methodTermsOf, ruleBodyOf, targetRulesOf, termsOf } from "./body.js"

export const WHOLE_PROMOTION = { fields: "+rules.description" }

const RULE_LISTS = {
  rules: { wanted: (draft: PromotionDraft) => draft.rules, stored: (promotion: Promotion) => promotion.rules },
  "target-rules": {
    wanted: (draft: PromotionDraft) => targetRulesOf(draft.application_method),
    stored: (promotion: Promotion) => promotion.application_method?.target_rules ?? [],
  },
  "buy-rules": {
    wanted: (draft: PromotionDraft) => draft.application_method.buy_rules,
    stored: (promotion: Promotion) => promotion.application_method?.buy_rules ?? [],
  },
}

const contentOf = (rule: RuleDraft): string => JSON.stringify(ruleBodyOf({ ...rule, values: rule.values.toSorted() }))

/** Compares with what is stored now, so that saving again after a failure adds nothing twice. */
async function saveRules(
  id: string,
  type: keyof typeof RULE_LISTS,
  before: PromotionDraft,
  after: PromotionDraft,
): Promise<void> {
  const list = RULE_LISTS[type]
  const wanted = list.wanted(after)
  if (list.wanted(before).map(contentOf).join() === wanted.map(contentOf).join()) return
  const { promotion } = await dataOf(
    api.GET("/admin/promotions/{id}", { params: { path: { id }, query: WHOLE_PROMOTION } }),
  )
  const stored = list.stored(promotion).map(ruleDraftOf)
  const [isStored, isWanted] = [new Set(stored.map(contentOf)), new Set(wanted.map(contentOf))]
  await api.POST("/admin/promotions/{id}/{rule_type}/batch", {
    params: { path: { id, rule_type: type } },
    body: {
      create: wanted.filter((rule) => !isStored.has(contentOf(rule))).map(ruleBodyOf),
      delete: stored.filter((rule) => !isWanted.has(contentOf(rule))).map((rule) => rule.key),
    },
  })
}

/**
 * The API takes a promotion's fields and each list of its rules in separate requests. The one most likely to be
 * refused goes first, and a promotion is switched on only once all its new terms stand.
 */
export async function saveChanges(id: string, before: PromotionDraft, after: PromotionDraft): Promise<void> {
  const { status, ...terms } = changesBetween(termsOf(before), termsOf(after))
  const method = changesBetween(methodTermsOf(before.application_method), methodTermsOf(after.application_method))
  // A promotion on the order may have no allocation stored, and no target rules, not even for a moment.
  if (method.target_type) method.allocation = after.application_method.allocation
  const [targetsOrder, activates] = [method.target_type === "order", status === "active"]
  if (targetsOrder) delete method.target_type

  const update = (body: Body<"/admin/promotions/{id}">): Promise<unknown> =>
    api.POST("/admin/promotions/{id}", { ...byId(id), body })
  const metadata = metadataChange(before.metadata, after.metadata)
  await update({ ...terms, metadata, application_method: method, status: activates ? undefined : status })
  try {
    for (const type of ["rules", "buy-rules", "target-rules"] as const) await saveRules(id, type, before, after)
    if (targetsOrder) await update({ application_method: { target_type: "order" } })
    if (activates) await update({ status })
  } catch (cause) {
    throw new Error(`Only some of the changes were saved, so save again. ${messageOf(cause)}`, { cause })
  }
}
