import { Module, Modules } from "../../framework/index.js"
import { DynamicConfigModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    dynamic_config: DynamicConfigModuleService
  }
}

export type { DynamicConfigOptions } from "./schema/options.js"
export type { DynamicConfigModuleService } from "./service.js"
export { ConfigValueMap, DynamicConfigSnapshot } from "./snapshot.js"

export default Module(Modules.DYNAMIC_CONFIG, { service: DynamicConfigModuleService })
