import type { z } from "zod"
import { invalidData, notFound } from "../../../framework/index.js"
import type { CampaignInput, CampaignUpdate } from "./inputs.js"
import { checkCampaign, checkPromotion } from "./invariants.js"
import { changesBetween, distinctIdsOf, merged, type CampaignDTO, type Edit, type EditedRecords } from "./records.js"

export async function createCampaigns(records: EditedRecords, inputs: z.output<typeof CampaignInput>[]): Promise<Edit> {
  for (const input of inputs) checkCampaign(input)
  const ids = await records.campaigns.insert(inputs)
  return { promotions: [], campaigns: changesBetween(ids, null, await records.readCampaigns(ids)) }
}

export async function updateCampaigns(
  records: EditedRecords,
  updates: z.output<typeof CampaignUpdate>[],
): Promise<Edit> {
  const ids = distinctIdsOf(updates)
  const before = await records.claimCampaigns(ids)
  for (const { budget, ...changes } of updates) {
    const stored = before.get(changes.id)
    if (!stored) throw notFound("campaign", changes.id)
    if (budget && !stored.budget)
      throw invalidData("budget: the campaign has none, and gets one only when it is created.")
    if (budget === null && stored.budget) throw invalidData("budget: cannot be removed. Set its limit to null instead.")
    checkCampaign({ ...merged(stored, changes), budget: stored.budget && merged(stored.budget, budget ?? {}) })
    await records.campaigns.update(changes)
    if (budget && stored.budget) await records.budgets.update({ id: stored.budget.id, ...budget })
  }
  return { promotions: [], campaigns: changesBetween(ids, before, await records.readCampaigns(ids)) }
}

export async function deleteCampaigns(records: EditedRecords, ids: readonly string[]): Promise<Edit> {
  const campaigns = await records.claimCampaigns(ids)
  const campaign_id = [...campaigns.keys()]
  const members = await records.promotions.list({ campaign_id }, { select: ["id"] })
  const locked = await records.promotions.lock(members.map(({ id }) => id))
  // One may have moved to another campaign while its lock was awaited.
  const orphans = await records.promotions.list({ id: locked, campaign_id }, { select: ["id", "status"] })
  const orphanIds = orphans.map(({ id }) => id)
  const before = await records.claimPromotions(orphanIds)
  // Left active, a promotion would go on with no dates and no budget.
  await records.promotions.update(
    orphans.map(({ id, status }) => ({ id, campaign_id: null, status: status === "active" ? "inactive" : status })),
  )
  await records.campaigns.softDelete(campaign_id)
  return {
    promotions: changesBetween(orphanIds, before, await records.readPromotions(orphanIds)),
    campaigns: changesBetween<CampaignDTO>(campaign_id, campaigns, null),
  }
}

export interface Membership {
  id: string
  add?: readonly string[]
  remove?: readonly string[]
}

/** Adds promotions that are in no campaign, and removes those that are in this one. Others are passed over. */
export async function changeMembership(
  records: EditedRecords,
  { id, add = [], remove = [] }: Membership,
): Promise<Edit> {
  const campaign = (await records.holdCampaigns([id])).get(id)
  if (!campaign) throw notFound("campaign", id)
  const leaving = new Set(remove)
  const inBoth = add.find((promotionId) => leaving.has(promotionId))
  if (inBoth !== undefined) throw invalidData(`${JSON.stringify(inBoth)} is in both add and remove. Choose one.`)

  const candidates = await records.readPromotions(await records.promotions.lock([...add, ...remove]))
  const moving = [...candidates.values()].filter((one) => one.campaign_id === (leaving.has(one.id) ? id : null))
  for (const promotion of moving) if (!leaving.has(promotion.id)) checkPromotion({ ...promotion, campaign })

  const ids = moving.map((promotion) => promotion.id)
  const before = await records.claimPromotions(ids)
  await records.promotions.update(ids.map((moved) => ({ id: moved, campaign_id: leaving.has(moved) ? null : id })))
  return { promotions: changesBetween(ids, before, await records.readPromotions(ids)), campaigns: [] }
}
