import { listOf, MedusaService, type ModuleDependencies } from "../../../framework/index.js"
import { Campaign } from "../models/campaign.js"
import { Promotion } from "../models/promotion.js"
import { Redemption } from "../models/redemption.js"
import { codeKeyOf } from "../pricing/code-key.js"
import { Editor } from "./editor.js"
import type { CampaignInput, CampaignUpdate, PromotionInput, PromotionUpdate, RuleBatch } from "./inputs.js"
import { outcomesOf, type CampaignDTO, type Change, type PromotionDTO } from "./records.js"
import type { RuleBatchResult, RuleType } from "./rules.js"

type OneOrMany<Input> = Input | readonly Input[]
type InKind<Given, Record> = Given extends readonly unknown[] ? Record[] : Record

function inKind<Given, Record>(given: Given, changes: Change<Record>[]): InKind<Given, Record> {
  const records = outcomesOf(changes)
  return (Array.isArray(given) ? records : records[0]) as InKind<Given, Record>
}

/** The half of the promotion service that reads and edits promotions and campaigns. */
export class EditingService extends MedusaService({ Promotion, Campaign, Redemption }, { readOnly: true }) {
  /** @internal */
  readonly editor: Editor
  readonly #database: ModuleDependencies["database"]

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.editor = new Editor(dependencies)
    this.#database = dependencies.database
  }

  async createPromotions<Given extends OneOrMany<PromotionInput>>(given: Given): Promise<InKind<Given, PromotionDTO>> {
    return inKind(given, (await this.editor.createPromotions(listOf<PromotionInput>(given))).promotions)
  }

  async updatePromotions<Given extends OneOrMany<PromotionUpdate>>(given: Given): Promise<InKind<Given, PromotionDTO>> {
    return inKind(given, (await this.editor.updatePromotions(listOf<PromotionUpdate>(given))).promotions)
  }

  /** The ledger keeps its entries, and the codes become free. */
  async deletePromotions(ids: OneOrMany<string>): Promise<void> {
    await this.editor.deletePromotions(listOf(ids))
  }

  async batchPromotionRules(promotionId: string, type: RuleType, batch: RuleBatch): Promise<RuleBatchResult> {
    const { created, updated, deleted } = await this.editor.batchRules(promotionId, type, batch)
    return { created, updated, deleted }
  }

  async createCampaigns<Given extends OneOrMany<CampaignInput>>(given: Given): Promise<InKind<Given, CampaignDTO>> {
    return inKind(given, (await this.editor.createCampaigns(listOf<CampaignInput>(given))).campaigns)
  }

  async updateCampaigns<Given extends OneOrMany<CampaignUpdate>>(given: Given): Promise<InKind<Given, CampaignDTO>> {
    return inKind(given, (await this.editor.updateCampaigns(listOf<CampaignUpdate>(given))).campaigns)
  }

  /** Their promotions remain, and the active ones become inactive. */
  async deleteCampaigns(ids: OneOrMany<string>): Promise<void> {
    await this.editor.deleteCampaigns(listOf(ids))
  }

  /** @internal An id wins over a code that is spelled like it. */
  async promotionIdOf(idOrCode: string): Promise<string | undefined> {
    const [found] = await this.#database.query<{ id: string }>(
      "select id from promotion where (id = $1 or code_key = $2) and deleted_at is null order by id = $1 desc limit 1",
      [idOrCode, codeKeyOf(idOrCode)],
    )
    return found?.id
  }
}
