import type { z } from "zod"
import { invalidData, isUniqueViolation, MedusaError, notFound } from "../../../framework/index.js"
import { PROMOTION_CODE_INDEX } from "../models/promotion.js"
import { codeKeyOf } from "../pricing/code-key.js"
import type { PromotionInput, PromotionUpdate } from "./inputs.js"
import { checkCampaign, checkPromotion } from "./invariants.js"
import { changesBetween, distinctIdsOf, merged, type Edit, type EditedRecords, type PromotionDTO } from "./records.js"
import { storedRule } from "./rules.js"

export async function createPromotions(
  records: EditedRecords,
  inputs: z.output<typeof PromotionInput>[],
): Promise<Edit> {
  const campaigns = await records.holdCampaigns(inputs.map((input) => input.campaign_id))
  const rows = inputs.map(({ application_method, rules = [], ...fields }) => {
    const { description, target_rules = [], buy_rules = [], ...method } = application_method
    const { campaign_id, campaign: inline } = fields
    const isJoining = typeof campaign_id === "string"
    if (inline && isJoining) throw invalidData("campaign_id: give it or campaign, not both.")
    if (isJoining && !campaigns.has(campaign_id)) throw notFound("campaign", campaign_id)
    if (inline) checkCampaign(inline, "campaign.")
    const row = {
      ...fields,
      code_key: codeKeyOf(fields.code),
      rules: rules.map(storedRule),
      application_method: {
        ...method,
        target_rules: target_rules.map(storedRule),
        buy_rules: buy_rules.map(storedRule),
      },
    }
    checkPromotion({ ...row, campaign: inline ?? campaigns.get(campaign_id ?? "") ?? null })
    return row
  })

  const ids = await withFreeCodes(records.promotions.insert(rows))
  const promotions = changesBetween(ids, null, await records.readPromotions(ids))
  const inlineCampaigns = promotions.flatMap(({ after }, at) => (inputs[at]?.campaign && after?.campaign) ?? [])
  return { promotions, campaigns: inlineCampaigns.map((after) => ({ id: after.id, before: null, after })) }
}

export async function updatePromotions(
  records: EditedRecords,
  updates: z.output<typeof PromotionUpdate>[],
): Promise<Edit> {
  const ids = distinctIdsOf(updates)
  const campaigns = await records.holdCampaigns(updates.map((update) => update.campaign_id))
  const before = await records.claimPromotions(ids)
  for (const { application_method, ...changes } of updates) {
    const stored = before.get(changes.id)
    if (!stored) throw notFound("promotion", changes.id)
    const { campaign_id, code } = changes
    const campaign = campaign_id === undefined ? stored.campaign : (campaigns.get(campaign_id ?? "") ?? null)
    if (typeof campaign_id === "string" && !campaign) throw invalidData("campaign_id: no campaign has this id.")
    const { description, ...method } = application_method ?? {}
    if (method.allocation === "across") method.max_quantity = null

    checkPromotion({
      ...merged(stored, changes),
      campaign,
      application_method: merged(stored.application_method, method),
    })
    await withFreeCodes(records.promotions.update({ ...changes, code_key: code && codeKeyOf(code) }))
    if (application_method) await records.methods.update({ id: stored.application_method.id, ...method })
  }
  return { promotions: changesBetween(ids, before, await records.readPromotions(ids)), campaigns: [] }
}

export async function deletePromotions(records: EditedRecords, ids: readonly string[]): Promise<Edit> {
  const before = await records.claimPromotions(ids)
  await records.promotions.softDelete([...before.keys()])
  return { promotions: changesBetween<PromotionDTO>(before.keys(), before, null), campaigns: [] }
}

function withFreeCodes<Result>(writing: Promise<Result>): Promise<Result> {
  return writing.catch((cause: unknown) => {
    if (!isUniqueViolation(cause, PROMOTION_CODE_INDEX)) throw cause
    const message = "code: already in use. Codes are compared without regard to case or surrounding space."
    throw new MedusaError("invalid_data", message, "duplicate", { cause })
  })
}
