import { Module, Modules } from "../../framework/index.js"
import { PromotionModuleService } from "./service.js"

export type { CampaignInput, CampaignUpdate, PromotionInput, PromotionUpdate } from "./editing/inputs.js"
export type { CampaignDTO, PromotionDTO, PromotionRuleDTO } from "./editing/records.js"
export type { PromotionModuleService }

declare module "../../framework/container/container.js" {
  interface Registrations {
    [Modules.PROMOTION]: PromotionModuleService
  }
}

export default Module(Modules.PROMOTION, { service: PromotionModuleService })
