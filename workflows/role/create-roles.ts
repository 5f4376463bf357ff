import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { CreateRoleDTO } from "../../modules/rbac/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { checkNewGrants, contentOf } from "./role-rules.js"

const createRolesStep = createStep(
  "create-roles",
  async (given: CreateRoleDTO[], { container }) => {
    const authority = await claimAuthority(container, "shared")
    const roles = await container.resolve(Modules.RBAC).createRoles(given)
    for (const role of roles) checkNewGrants(container, authority, [], role.permissions)
    const changes = roles.map((role) => ({ id: role.id, before: null, after: contentOf(role) }))
    return new StepResponse({ roles, changes }, idsOf(roles))
  },
  (ids, { container }) => container.resolve(Modules.RBAC).softDeleteRoles(ids),
)

export const createRolesWorkflow = createWorkflow(
  { name: "create-roles", atomic: true },
  (input: { roles: CreateRoleDTO[] } & AdditionalData) => {
    const { roles, changes } = createRolesStep(input.roles)
    recordAuditStep({ resource: "role", action: "create", changes })
    return new WorkflowResponse(roles, {
      hooks: [createHook("rolesCreated", { roles, additional_data: input.additional_data })],
    })
  },
)
