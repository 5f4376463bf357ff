import { MedusaError, Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { AuditedChange } from "../../modules/audit/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf, namesOf, rolesOf } from "../access/held-roles.js"
import { refuseLockOut } from "../access/last-super-admin.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"

const deleteUsersStep = createStep(
  "delete-users",
  async (given: string[], { container }) => {
    const service = container.resolve(Modules.USER)
    const authority = await claimAuthority(container, "exclusive")
    const changes: AuditedChange[] = []
    for (const user of await service.lockUsers(given)) {
      const { id } = user
      if (id === authority.caller?.id)
        throw new MedusaError("not_allowed", "You cannot delete yourself. Ask another administrator.")
      const roles = await rolesOf(container, { type: "user", id })
      authority.checkTarget("user", roles)
      await service.softDeleteUsers(id)
      await refuseLockOut(container, idsOf(roles))
      changes.push({ id, before: { ...user, roles: namesOf(roles) }, after: null })
    }
    return new StepResponse({ ids: idsOf(changes), changes }, idsOf(changes))
  },
  (ids, { container }) => container.resolve(Modules.USER).restoreUsers(ids),
)

export const deleteUsersWorkflow = createWorkflow(
  { name: "delete-users", atomic: true },
  (input: { ids: string[] } & AdditionalData) => {
    const { ids, changes } = deleteUsersStep(input.ids)
    recordAuditStep({ resource: "user", action: "delete", changes })
    return new WorkflowResponse(ids, {
      hooks: [createHook("usersDeleted", { ids, additional_data: input.additional_data })],
    })
  },
)
