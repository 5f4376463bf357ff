import { MedusaError, Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { isRevoked } from "../../modules/api-key/index.js"
import type { AuditedChange } from "../../modules/audit/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { keyToChange } from "./key-roles.js"

const deleteApiKeysStep = createStep(
  "delete-api-keys",
  async (given: string[], { container }) => {
    const service = container.resolve(Modules.API_KEY)
    const authority = await claimAuthority(container, "exclusive")
    const changes: AuditedChange[] = []
    for (const id of idsOf(await service.listApiKeys({ id: given }))) {
      const { token, ...before } = await keyToChange(container, authority, id)
      if (!isRevoked(before, container.resolve("clock").now())) {
        throw new MedusaError(
          "not_allowed",
          `The API key ${id} can be deleted only once its revocation has taken effect.`,
        )
      }
      changes.push({ id, before, after: null })
    }
    const ids = await service.softDeleteApiKeys(idsOf(changes))
    return new StepResponse({ ids, changes }, ids)
  },
  (ids, { container }) => container.resolve(Modules.API_KEY).restoreApiKeys(ids),
)

export const deleteApiKeysWorkflow = createWorkflow(
  { name: "delete-api-keys", atomic: true },
  (input: { ids: string[] } & AdditionalData) => {
    const { ids, changes } = deleteApiKeysStep(input.ids)
    recordAuditStep({ resource: "api_key", action: "delete", changes })
    return new WorkflowResponse(ids, {
      hooks: [createHook("apiKeysDeleted", { ids, additional_data: input.additional_data })],
    })
  },
)
