import { Module, Modules } from "../../framework/index.js"
import { SalesChannelModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    sales_channel: SalesChannelModuleService
  }
}

export * from "./input.js"
export { SalesChannel } from "./models/sales-channel.js"
export type { SalesChannelDTO, SalesChannelModuleService } from "./service.js"

export default Module(Modules.SALES_CHANNEL, { service: SalesChannelModuleService })
