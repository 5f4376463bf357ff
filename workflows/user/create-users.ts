import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { AuditedChange } from "../../modules/audit/index.js"
import type { CreateUserDTO, UserDTO } from "../../modules/user/index.js"
import type { AdditionalData } from "../additional-data.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf, namesOf, rolesWithIds, setRoles } from "../access/held-roles.js"
import { recordAuditStep } from "../audit/record-audit.js"

export interface CreateUsersWorkflowInput extends AdditionalData {
  users: (CreateUserDTO & { role_ids?: string[] })[]
}

const createUsersStep = createStep(
  "create-users",
  async (input: CreateUsersWorkflowInput, { container }) => {
    const authority = await claimAuthority(container, "shared")
    const users: UserDTO[] = []
    const changes: AuditedChange[] = []
    for (const { role_ids = [], ...fields } of input.users) {
      const roles = await rolesWithIds(container, role_ids)
      authority.checkRolesToGive(roles)
      const user = await container.resolve(Modules.USER).createUsers(fields)
      await setRoles(container, { type: "user", id: user.id }, role_ids)
      users.push(user)
      changes.push({ id: user.id, before: null, after: { ...user, roles: namesOf(roles) } })
    }
    return new StepResponse({ users, changes }, idsOf(users))
  },
  (ids, { container }) => container.resolve(Modules.USER).softDeleteUsers(ids),
)

export const createUsersWorkflow = createWorkflow(
  { name: "create-users", atomic: true },
  (input: CreateUsersWorkflowInput) => {
    const { users, changes } = createUsersStep(input)
    recordAuditStep({ resource: "user", action: "create", changes })
    const usersCreated = createHook("usersCreated", { users, additional_data: input.additional_data })
    return new WorkflowResponse(users, { hooks: [usersCreated] })
  },
)
