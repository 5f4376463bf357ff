import { Module, Modules } from "../../framework/index.js"
import { ApiKeyModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    api_key: ApiKeyModuleService
  }
}

export { DelaySeconds, NewApiKey, type CreateApiKeyDTO, type RevokeApiKeyDTO, type UpdateApiKeyDTO } from "./input.js"
export { endOf, isRevoked, isUsable } from "./lifetime.js"
export { ApiKey, type ApiKeyDTO } from "./models/api-key.js"
export { isHigherLimit } from "./rate-limit.js"
export type { ApiKeyModuleService } from "./service.js"

export default Module(Modules.API_KEY, { service: ApiKeyModuleService })
