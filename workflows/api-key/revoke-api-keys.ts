import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { ApiKeyDTO } from "../../modules/api-key/index.js"
import { claimAuthority } from "../access/authority.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { keyToChange } from "./key-roles.js"

export interface RevokeApiKeysWorkflowInput extends AdditionalData {
  ids: string[]
  /** The seconds for which the keys go on working. */
  revoke_in?: number
}

const revokeApiKeysStep = createStep(
  "revoke-api-keys",
  async ({ ids, revoke_in }: RevokeApiKeysWorkflowInput, { container }) => {
    const authority = await claimAuthority(container, "exclusive")
    const changes: { id: string; before: ApiKeyDTO; after: ApiKeyDTO }[] = []
    for (const id of new Set(ids)) {
      const { roles, ...before } = await keyToChange(container, authority, id)
      const after = await container.resolve(Modules.API_KEY).revoke(id, { revoked_by: authority.caller?.id, revoke_in })
      changes.push({ id, before, after })
    }
    const apiKeys = changes.map(({ after }) => after)
    const events = apiKeys.map(({ id, revoked_at }) => ({ id, revoked_at }))
    return new StepResponse(
      { apiKeys, changes, events },
      changes.map(({ before }) => before),
    )
  },
  async (keys, { container }) => {
    for (const key of keys) await container.resolve(Modules.API_KEY).undoRevocation(key)
  },
)

export const revokeApiKeysWorkflow = createWorkflow(
  { name: "revoke-api-keys", atomic: true },
  (input: RevokeApiKeysWorkflowInput) => {
    const { apiKeys, changes, events } = revokeApiKeysStep(input)
    recordAuditStep({ resource: "api_key", action: "revoke", changes })
    emitEventStep({ eventName: "api_key.revoked", data: events })
    const apiKeysRevoked = createHook("apiKeysRevoked", { apiKeys, additional_data: input.additional_data })
    return new WorkflowResponse(apiKeys, { hooks: [apiKeysRevoked] })
  },
)
