import type { z } from "zod"
import { invalidData, notFound, validate, type ModuleDependencies } from "../../../framework/index.js"
import { checkCampaign, checkPromotion } from "../editing/invariants.js"
import { EditedRecords, merged, type CampaignDTO } from "../editing/records.js"
import { codeKeyOf } from "../pricing/code-key.js"
import { ImportedCampaign, ImportedPromotion } from "./inputs.js"

const CODE_HOLDER = `
  select given.code, promotion_id from json_to_recordset($1) as wanted (id text, code_key text),
  lateral (select * from promotion_code where code_key = wanted.code_key and not (is_own and promotion_id = wanted.id) limit 1) given
  limit 1`

// For good, because they come back under the same ids.
const DELETE_RULES = "delete from promotion_rule where promotion_id = $1 or target_method_id = $2 or buy_method_id = $2"

/** Stores campaigns and promotions as another system had them, under the rules of every other write. Call it inside a transaction. */
export class PromotionImporter {
  readonly #records: EditedRecords

  constructor({ database, repositoryOf }: ModuleDependencies) {
    this.#records = new EditedRecords(database, repositoryOf)
  }

  async createCampaigns(given: readonly unknown[]): Promise<void> {
    const campaigns = given.map((campaign) => validate(ImportedCampaign, campaign, "campaign"))
    for (const campaign of campaigns) checkCampaign(campaign)
    await this.#records.campaigns.insert(campaigns)
  }

  async updateCampaign(given: unknown): Promise<void> {
    const campaign = validate(ImportedCampaign, given, "campaign")
    checkCampaign(campaign)
    const stored = (await this.#records.claimCampaigns([campaign.id])).get(campaign.id)
    if (!stored) throw notFound("campaign", campaign.id)
    const fixedFields = ["id", "type", "attribute", "currency_code"] as const
    const changed =
      stored.budget && fixedFields.find((field) => stored.budget?.[field] !== (campaign.budget?.[field] ?? null))
    if (changed) throw invalidData(`budget.${changed}: cannot change, because it says what has been counted.`)
    await this.#records.campaigns.update(campaign)
  }

  async createPromotions(given: readonly unknown[]): Promise<void> {
    const promotions = given.map(storable)
    const campaigns = await this.#records.holdCampaigns(promotions.map(({ campaign_id }) => campaign_id))
    for (const promotion of promotions) checkPromotion({ ...promotion, campaign: campaignOf(promotion, campaigns) })
    await this.#refuseTakenCodes(promotions)
    await this.#records.promotions.insert(promotions)
  }

  /** Fields that are not given, such as a priority that was set here, stay as they are. */
  async updatePromotion(given: unknown): Promise<void> {
    const promotion = storable(given)
    const { id } = promotion
    const campaigns = await this.#records.holdCampaigns([promotion.campaign_id])
    const stored = (await this.#records.claimPromotions([id])).get(id)
    if (!stored) throw notFound("promotion", id)
    const application_method = merged(stored.application_method, promotion.application_method)
    checkPromotion({ ...merged(stored, promotion), application_method, campaign: campaignOf(promotion, campaigns) })
    await this.#refuseTakenCodes([promotion])
    await this.#records.database.query(DELETE_RULES, [id, stored.application_method.id])
    // An update merges metadata, so it is cleared first.
    await this.#records.promotions.update([{ id, metadata: null }, promotion])
  }

  /** Those of the ids that are a promotion's or a budget's, and so can have usage. */
  async ownersAmong(ids: readonly string[]): Promise<Set<string>> {
    const promotions = await this.#records.promotions.list({ id: ids }, { select: ["id"] })
    const budgets = await this.#records.budgets.list({ id: ids }, { select: ["id"] })
    return new Set([...promotions, ...budgets].map(({ id }) => id))
  }

  async #refuseTakenCodes(promotions: readonly { id: string; code_key: string }[]): Promise<void> {
    const wanted = promotions.map(({ id, code_key }) => ({ id, code_key }))
    if (new Set(wanted.map(({ code_key }) => code_key)).size < wanted.length) throw invalidData("code: given twice.")
    const [holder] = await this.#records.database.query<{ code: string; promotion_id: string }>(CODE_HOLDER, [
      JSON.stringify(wanted),
    ])
    if (!holder) return
    const code = JSON.stringify(holder.code)
    throw invalidData(
      `code: ${code} leads to ${holder.promotion_id}, and case and surrounding space do not count here.`,
    )
  }
}

function storable(given: unknown): z.output<typeof ImportedPromotion> & { code_key: string } {
  const promotion = validate(ImportedPromotion, given, "promotion")
  return { ...promotion, code_key: codeKeyOf(promotion.code) }
}

/** Without its campaign a promotion would have no dates and no budget. */
function campaignOf(
  { campaign_id }: { campaign_id?: string | null },
  campaigns: Map<string, CampaignDTO>,
): CampaignDTO | null {
  if (typeof campaign_id !== "string") return null
  const campaign = campaigns.get(campaign_id)
  if (!campaign) throw invalidData(`campaign_id: its campaign, ${campaign_id}, is not here.`)
  return campaign
}
