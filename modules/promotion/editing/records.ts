import {
  invalidData,
  type Database,
  type RecordWith,
  type Repository,
  type RepositoryOf,
} from "../../../framework/index.js"
import { ApplicationMethod } from "../models/application-method.js"
import { CampaignBudget } from "../models/campaign-budget.js"
import { Campaign } from "../models/campaign.js"
import { PromotionRule } from "../models/promotion-rule.js"
import { Promotion } from "../models/promotion.js"

export const PROMOTION_RELATIONS = [
  "application_method.target_rules.values",
  "application_method.buy_rules.values",
  "rules.values",
  "campaign.budget",
] as const

type LoadedPromotion = RecordWith<typeof Promotion, (typeof PROMOTION_RELATIONS)[number]>

export interface PromotionDTO extends LoadedPromotion {
  application_method: NonNullable<LoadedPromotion["application_method"]>
}
export type CampaignDTO = RecordWith<typeof Campaign, "budget">
export type PromotionRuleDTO = RecordWith<typeof PromotionRule, "values">

export interface Change<Record> {
  id: string
  before: Record | null
  after: Record | null
}

/** All that one call changed: enough to audit it, and to undo it. */
export interface Edit {
  promotions: Change<PromotionDTO>[]
  campaigns: Change<CampaignDTO>[]
}

/**
 * The records that editors write. Locks are taken on campaigns before promotions, each in id order, and last until
 * the ambient transaction ends.
 */
export class EditedRecords {
  readonly promotions: Repository<typeof Promotion>
  readonly methods: Repository<typeof ApplicationMethod>
  readonly rules: Repository<typeof PromotionRule>
  readonly campaigns: Repository<typeof Campaign>
  readonly budgets: Repository<typeof CampaignBudget>

  constructor(
    readonly database: Database,
    repositoryOf: RepositoryOf,
  ) {
    this.promotions = repositoryOf(Promotion)
    this.methods = repositoryOf(ApplicationMethod)
    this.rules = repositoryOf(PromotionRule)
    this.campaigns = repositoryOf(Campaign)
    this.budgets = repositoryOf(CampaignBudget)
  }

  async readPromotions(ids: readonly string[]): Promise<Map<string, PromotionDTO>> {
    const found = ids.length === 0 ? [] : await this.promotions.list({ id: ids }, { relations: PROMOTION_RELATIONS })
    return new Map(found.map((promotion) => [promotion.id, promotion as PromotionDTO]))
  }

  async readCampaigns(ids: readonly string[]): Promise<Map<string, CampaignDTO>> {
    const found = ids.length === 0 ? [] : await this.campaigns.list({ id: ids }, { relations: ["budget"] })
    return new Map(found.map((campaign) => [campaign.id, campaign]))
  }

  /** Locks the promotions that exist, raises their versions, and answers with them as they are before the edit. */
  async claimPromotions(ids: readonly string[]): Promise<Map<string, PromotionDTO>> {
    return this.readPromotions(await this.#raiseVersions(Promotion.tableName, await this.promotions.lock(ids)))
  }

  async claimCampaigns(ids: readonly string[]): Promise<Map<string, CampaignDTO>> {
    return this.readCampaigns(await this.#raiseVersions(Campaign.tableName, await this.campaigns.lock(ids)))
  }

  /** Keeps the campaigns that promotions are about to join from being deleted. */
  async holdCampaigns(ids: readonly (string | null | undefined)[]): Promise<Map<string, CampaignDTO>> {
    const given = ids.filter((id) => typeof id === "string")
    return this.readCampaigns(await this.campaigns.lock(given, "share"))
  }

  async #raiseVersions(table: string, ids: string[]): Promise<string[]> {
    if (ids.length > 0) await this.database.query(`update ${table} set version = version + 1 where id = any($1)`, [ids])
    return ids
  }
}

export function changesBetween<Record>(
  ids: Iterable<string>,
  before: ReadonlyMap<string, Record> | null,
  after: ReadonlyMap<string, Record> | null,
): Change<Record>[] {
  return [...ids].map((id) => ({ id, before: before?.get(id) ?? null, after: after?.get(id) ?? null }))
}

/** What the records are after an edit, leaving out those that it deleted. */
export function outcomesOf<Record>(changes: readonly Change<Record>[]): Record[] {
  return changes.flatMap(({ after }) => (after === null ? [] : [after]))
}

/** Lays the fields that were given over the stored ones. */
export function merged<Stored extends object>(stored: Stored, given: object | undefined): Stored {
  return { ...stored, ...Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined)) }
}

/** Each update is checked against the stored record, so two for one record could together break a rule. */
export function distinctIdsOf(updates: readonly { id: string }[]): string[] {
  const ids = updates.map(({ id }) => id)
  if (new Set(ids).size < ids.length) throw invalidData("An id is listed twice. Give each record one update.")
  return ids
}
