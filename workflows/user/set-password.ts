import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { AdditionalData } from "../additional-data.js"
import { claimAuthority } from "../access/authority.js"
import { rolesOf } from "../access/held-roles.js"
import { recordAuditStep } from "../audit/record-audit.js"

export interface SetPasswordWorkflowInput extends AdditionalData {
  id: string
  password: string
}

// It has no compensation: an old password, and the tokens that it gave, must never come back.
const setPasswordStep = createStep(
  "set-password",
  async ({ id, password }: SetPasswordWorkflowInput, { container }) => {
    const authority = await claimAuthority(container, "shared")
    authority.checkTarget("user", await rolesOf(container, { type: "user", id }))
    await container.resolve(Modules.USER).setPassword(id, password)
  },
)

/** Asks for no current password, and ends the user's tokens and sessions. */
export const setPasswordWorkflow = createWorkflow(
  { name: "set-password", atomic: true },
  (input: SetPasswordWorkflowInput) => {
    const { id, additional_data } = input
    setPasswordStep(input)
    recordAuditStep({ resource: "user", action: "set_password", changes: [{ id, before: null, after: null }] })
    emitEventStep({ eventName: "user.password_changed", data: { id } })
    return new WorkflowResponse(undefined, { hooks: [createHook("passwordSet", { id, additional_data })] })
  },
)
