import { validate, type ModuleDependencies } from "../../../framework/index.js"
import { changeMembership, createCampaigns, deleteCampaigns, updateCampaigns, type Membership } from "./campaigns.js"
import { CampaignInput, CampaignUpdate, PromotionInput, PromotionUpdate, RuleBatch } from "./inputs.js"
import { createPromotions, deletePromotions, updatePromotions } from "./promotions.js"
import { EditedRecords, type Edit } from "./records.js"
import { batchRules, type RuleBatchResult, type RuleType } from "./rules.js"
import { undoEdit } from "./undo.js"

/** Every write to promotions and campaigns. Each call is validated, all or nothing, and reports what it changed. */
export class Editor {
  readonly #records: EditedRecords

  constructor({ database, repositoryOf }: ModuleDependencies) {
    this.#records = new EditedRecords(database, repositoryOf)
  }

  createPromotions(inputs: readonly PromotionInput[]): Promise<Edit> {
    return this.#edit((records) =>
      createPromotions(
        records,
        inputs.map((input) => validate(PromotionInput, input, "promotion")),
      ),
    )
  }

  updatePromotions(updates: readonly PromotionUpdate[]): Promise<Edit> {
    return this.#edit((records) =>
      updatePromotions(
        records,
        updates.map((update) => validate(PromotionUpdate, update, "promotion")),
      ),
    )
  }

  deletePromotions(ids: readonly string[]): Promise<Edit> {
    return this.#edit((records) => deletePromotions(records, ids))
  }

  batchRules(promotionId: string, type: RuleType, batch: RuleBatch): Promise<Edit & RuleBatchResult> {
    return this.#edit((records) => batchRules(records, promotionId, type, validate(RuleBatch, batch, "batch")))
  }

  createCampaigns(inputs: readonly CampaignInput[]): Promise<Edit> {
    return this.#edit((records) =>
      createCampaigns(
        records,
        inputs.map((input) => validate(CampaignInput, input, "campaign")),
      ),
    )
  }

  updateCampaigns(updates: readonly CampaignUpdate[]): Promise<Edit> {
    return this.#edit((records) =>
      updateCampaigns(
        records,
        updates.map((update) => validate(CampaignUpdate, update, "campaign")),
      ),
    )
  }

  deleteCampaigns(ids: readonly string[]): Promise<Edit> {
    return this.#edit((records) => deleteCampaigns(records, ids))
  }

  changeMembership(membership: Membership): Promise<Edit> {
    return this.#edit((records) => changeMembership(records, membership))
  }

  undo(edit: Edit): Promise<void> {
    return this.#edit((records) => undoEdit(records, edit))
  }

  #edit<Result>(work: (records: EditedRecords) => Promise<Result>): Promise<Result> {
    return this.#records.database.transaction(() => work(this.#records))
  }
}
