import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf, setRoles } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { changeUserRoles } from "../user/change-user-roles.js"

export interface RoleAssignment extends AdditionalData {
  role_id: string
  user_id: string
}

const setAssignmentStep = createStep(
  "set-role-assignment",
  async ({ role_id, user_id, isHeld }: RoleAssignment & { isHeld: boolean }, { container }) => {
    const authority = await claimAuthority(container, "exclusive")
    await container.resolve(Modules.RBAC).retrieveRole(role_id)
    await container.resolve(Modules.USER).retrieveUser(user_id)
    const { before, after } = await changeUserRoles(container, authority, user_id, (held) =>
      isHeld ? [...held, role_id] : held.filter((id) => id !== role_id),
    )
    const changes = [{ id: user_id, before: { roles: before }, after: { roles: after } }]
    const events = before.length === after.length ? [] : [{ role_id, user_id }]
    return new StepResponse({ changes, events }, { id: user_id, roleIds: idsOf(before) })
  },
  ({ id, roleIds }, { container }) => setRoles(container, { type: "user", id }, roleIds),
)

export const assignRoleWorkflow = createWorkflow(
  { name: "assign-role", atomic: true },
  ({ role_id, user_id, additional_data }: RoleAssignment) => {
    const { changes, events } = setAssignmentStep({ role_id, user_id, isHeld: true })
    recordAuditStep({ resource: "user", action: "assign_role", changes })
    emitEventStep({ eventName: "role.assigned", data: events })
    return new WorkflowResponse(undefined, {
      hooks: [createHook("roleAssigned", { role_id, user_id, additional_data })],
    })
  },
)

export const withdrawRoleWorkflow = createWorkflow(
  { name: "withdraw-role", atomic: true },
  ({ role_id, user_id, additional_data }: RoleAssignment) => {
    const { changes, events } = setAssignmentStep({ role_id, user_id, isHeld: false })
    recordAuditStep({ resource: "user", action: "withdraw_role", changes })
    emitEventStep({ eventName: "role.withdrawn", data: events })
    return new WorkflowResponse(undefined, {
      hooks: [createHook("roleWithdrawn", { role_id, user_id, additional_data })],
    })
  },
)
