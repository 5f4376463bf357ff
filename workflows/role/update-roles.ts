import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { AuditedChange } from "../../modules/audit/index.js"
import type { RoleDTO, UpdateRoleDTO } from "../../modules/rbac/index.js"
import { claimAuthority } from "../access/authority.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { checkNewGrants, contentOf } from "./role-rules.js"

const updateRolesStep = createStep(
  "update-roles",
  async (updates: UpdateRoleDTO[], { container }) => {
    const rbac = container.resolve(Modules.RBAC)
    const authority = await claimAuthority(container, "exclusive")
    const roles: RoleDTO[] = []
    const changes: AuditedChange[] = []
    const undoing: UpdateRoleDTO[] = []
    for (const update of updates) {
      const before = await rbac.retrieveRole(update.id, { relations: ["permissions"] })
      authority.checkTarget("role", [before])
      const role = await rbac.updateRoles(update)
      checkNewGrants(container, authority, before.permissions, role.permissions)
      roles.push(role)
      changes.push({ id: role.id, before: contentOf(before), after: contentOf(role) })
      const { id, name, description, store_id, permissions } = contentOf(before)
      undoing.unshift({ id, name, description, store_id, permissions })
    }
    return new StepResponse({ roles, changes }, undoing)
  },
  async (undoing, { container }) => {
    for (const update of undoing) await container.resolve(Modules.RBAC).updateRoles(update)
  },
)

export const updateRolesWorkflow = createWorkflow(
  { name: "update-roles", atomic: true },
  (input: { updates: UpdateRoleDTO[] } & AdditionalData) => {
    const { roles, changes } = updateRolesStep(input.updates)
    recordAuditStep({ resource: "role", action: "update", changes })
    return new WorkflowResponse(roles, {
      hooks: [createHook("rolesUpdated", { roles, additional_data: input.additional_data })],
    })
  },
)
