import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { contentOf } from "./role-rules.js"

const deleteRolesStep = createStep(
  "delete-roles",
  async (given: string[], { container }) => {
    const rbac = container.resolve(Modules.RBAC)
    const authority = await claimAuthority(container, "exclusive")
    const roles = await rbac.listRoles({ id: given }, { relations: ["permissions"] })
    authority.checkTarget("role", roles)
    const ids = await rbac.softDeleteRoles(idsOf(roles))
    const changes = roles.map((role) => ({ id: role.id, before: contentOf(role), after: null }))
    return new StepResponse({ ids, changes }, ids)
  },
  (ids, { container }) => container.resolve(Modules.RBAC).restoreRoles(ids),
)

export const deleteRolesWorkflow = createWorkflow(
  { name: "delete-roles", atomic: true },
  (input: { ids: string[] } & AdditionalData) => {
    const { ids, changes } = deleteRolesStep(input.ids)
    recordAuditStep({ resource: "role", action: "delete", changes })
    return new WorkflowResponse(ids, {
      hooks: [createHook("rolesDeleted", { ids, additional_data: input.additional_data })],
    })
  },
)
