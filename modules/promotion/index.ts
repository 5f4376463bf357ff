import { Module, Modules } from "../../framework/index.js"
import { PromotionModuleService } from "./service.js"

export type { ComputedAction } from "./actions/actions.js"
export type { ComputeActionContext } from "./actions/compute-actions.js"
export type { EvaluateInput, RedeemInput } from "./checkout/requests.js"
export type { GenerateCodesInput, ImportCodesInput, ImportReport } from "./codes/requests.js"
export type { CampaignInput, CampaignUpdate, PromotionInput, PromotionUpdate } from "./editing/inputs.js"
export type { CampaignDTO, PromotionDTO, PromotionRuleDTO } from "./editing/records.js"
export type { OpeningUsage } from "./ledger/opening-usage.js"
export type { RedemptionDTO, RedemptionResult } from "./ledger/redemption-record.js"
export type { Evaluation } from "./pricing/evaluation.js"
export type { PromotionModuleService }

declare module "../../framework/container/container.js" {
  interface Registrations {
    [Modules.PROMOTION]: PromotionModuleService
  }
}

export default Module(Modules.PROMOTION, { service: PromotionModuleService })
