import { invalidData, Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { isUsable } from "../../modules/api-key/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { createKey } from "./create-api-keys.js"
import { changeChannels, channelsOf } from "./key-channels.js"
import { keyToChange } from "./key-roles.js"

export interface RotateApiKeyWorkflowInput extends AdditionalData {
  id: string
  /** For how long the old key goes on working. Its expiry and an earlier revocation still hold. */
  grace_seconds?: number
}

const rotateApiKeyStep = createStep(
  "rotate-api-key",
  async ({ id, grace_seconds }: RotateApiKeyWorkflowInput, { container }) => {
    const authority = await claimAuthority(container, "exclusive")
    const { roles, ...old } = await keyToChange(container, authority, id)
    if (!isUsable(old, container.resolve("clock").now())) {
      throw invalidData(`The API key ${id} has been revoked or has expired. Create a new one.`)
    }
    const { title, type, expires_at, rate_limit } = old
    const apiKey = await createKey(container, authority, {
      title,
      type,
      expires_at,
      rate_limit,
      role_ids: idsOf(roles),
    })
    await changeChannels(container, { id: apiKey.id, add: idsOf(await channelsOf(container, id)), remove: [] })
    const revocation = { revoked_by: authority.caller?.id, revoke_in: grace_seconds }
    const revoked = await container.resolve(Modules.API_KEY).revoke(id, revocation)

    const { token, ...created } = apiKey
    const changes = [
      { id, before: old, after: { ...revoked, replaced_by: created.id } },
      { id: created.id, before: null, after: created },
    ]
    return new StepResponse({ apiKey, revoked, changes }, { old, newId: created.id })
  },
  async ({ old, newId }, { container }) => {
    await container.resolve(Modules.API_KEY).undoRevocation(old)
    await container.resolve(Modules.API_KEY).deleteApiKeys(newId)
  },
)

export const rotateApiKeyWorkflow = createWorkflow(
  { name: "rotate-api-key", atomic: true },
  (input: RotateApiKeyWorkflowInput) => {
    const { id, additional_data } = input
    const { apiKey, revoked, changes } = rotateApiKeyStep(input)
    recordAuditStep({ resource: "api_key", action: "rotate", changes })
    emitEventStep({
      eventName: "api_key.revoked",
      data: { id, revoked_at: revoked.revoked_at, replaced_by: apiKey.id },
    })
    return new WorkflowResponse(apiKey, {
      hooks: [createHook("apiKeyRotated", { apiKey, previous_id: id, additional_data })],
    })
  },
)
