import { Modules, notFound } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { UpdateUserDTO, UserDTO } from "../../modules/user/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf, setRoles, type RoleName } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { changeUserRoles } from "./change-user-roles.js"

export interface UpdateUsersWorkflowInput extends AdditionalData {
  /** `role_ids` replaces the user's roles. */
  updates: (UpdateUserDTO & { role_ids?: string[] })[]
}

type UserWithRoles = UserDTO & { roles: RoleName[] }

const updateUsersStep = createStep(
  "update-users",
  async ({ updates }: UpdateUsersWorkflowInput, { container }) => {
    const service = container.resolve(Modules.USER)
    const changesRoles = updates.some(({ role_ids }) => role_ids !== undefined)
    const authority = await claimAuthority(container, changesRoles ? "exclusive" : "shared")
    const users: UserDTO[] = []
    const changes: { id: string; before: UserWithRoles; after: UserWithRoles }[] = []
    for (const { role_ids, ...update } of updates) {
      const [before] = await service.lockUsers([update.id])
      if (!before) throw notFound("user", update.id)
      const roles = await changeUserRoles(container, authority, update.id, (held) => role_ids ?? held)
      const user = await service.updateUsers(update)
      users.push(user)
      changes.push({ id: user.id, before: { ...before, roles: roles.before }, after: { ...user, roles: roles.after } })
    }
    return new StepResponse(
      { users, changes },
      changes.map(({ before }) => before),
    )
  },
  async (users, { container }) => {
    for (const { id, first_name, last_name, avatar_url, metadata, roles } of users.toReversed()) {
      // Metadata merges, so it is cleared first.
      await container.resolve(Modules.USER).updateUsers([
        { id, metadata: null },
        { id, first_name, last_name, avatar_url, metadata },
      ])
      await setRoles(container, { type: "user", id }, idsOf(roles))
    }
  },
)

export const updateUsersWorkflow = createWorkflow(
  { name: "update-users", atomic: true },
  (input: UpdateUsersWorkflowInput) => {
    const { users, changes } = updateUsersStep(input)
    recordAuditStep({ resource: "user", action: "update", changes })
    const usersUpdated = createHook("usersUpdated", { users, additional_data: input.additional_data })
    return new WorkflowResponse(users, { hooks: [usersUpdated] })
  },
)
