import { Module, Modules } from "../../framework/index.js"
import { RbacModuleService } from "./service.js"

declare module "../../framework/container/container.js" {
  interface Registrations {
    rbac: RbacModuleService
  }
}

export { BUILT_IN_ROLES, CHECKOUT_ROLE_ID, SUPER_ADMIN_ROLE_ID } from "./built-in-roles.js"
export { coversRoute, EVERYTHING, namesRoute, parseGrant, type Grant, type GuardedRoute } from "./grants/grant.js"
export { grantsIn, Rights, type HeldGrant } from "./grants/rights.js"
export { GrantText, NewRole, type CreateRoleDTO, type UpdateRoleDTO } from "./input.js"
export { Permission } from "./models/permission.js"
export { Role } from "./models/role.js"
export type { RbacModuleService, RoleDTO } from "./service.js"

export default Module(Modules.RBAC, { service: RbacModuleService })
