import { Module, Modules } from "../../framework/index.js"
import { AuditModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    audit: AuditModuleService
  }
}

export { AuditLog } from "./models/audit-log.js"
export type { AuditedChange, AuditInput, AuditModuleService } from "./service.js"

export default Module(Modules.AUDIT, { service: AuditModuleService })
