import { Modules, type MedusaContainer } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { CreateApiKeyDTO } from "../../modules/api-key/index.js"
import { claimAuthority, type Authority } from "../access/authority.js"
import { findHolder, idsOf, rolesOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { giveRoles, type ApiKeyWithRoles } from "./key-roles.js"

/** With no `role_ids`, a secret key gets the roles of its creator: the caller, or else `created_by`. */
type NewKey = CreateApiKeyDTO & { role_ids?: string[] }

export interface CreateApiKeysWorkflowInput extends AdditionalData {
  api_keys: NewKey[]
}

async function creatorsRoleIds(container: MedusaContainer, authority: Authority, key: NewKey): Promise<string[]> {
  if (key.type !== "secret") return []
  if (authority.caller) return idsOf(authority.caller.roles)
  const creator = key.created_by ? await findHolder(container, key.created_by) : undefined
  return creator ? idsOf(await rolesOf(container, creator)) : []
}

export async function createKey(
  container: MedusaContainer,
  authority: Authority,
  given: NewKey,
): Promise<ApiKeyWithRoles> {
  const { role_ids = await creatorsRoleIds(container, authority, given), ...settings } = given
  const created_by = authority.caller?.id ?? settings.created_by
  const key = await container.resolve(Modules.API_KEY).createApiKeys({ ...settings, created_by })
  authority.checkKeyLifetime(key)
  authority.checkKeyRateLimit(key)
  return giveRoles(container, authority, key, role_ids)
}

const createApiKeysStep = createStep(
  "create-api-keys",
  async ({ api_keys }: CreateApiKeysWorkflowInput, { container }) => {
    const authority = await claimAuthority(container, "shared")
    const apiKeys: ApiKeyWithRoles[] = []
    for (const key of api_keys) apiKeys.push(await createKey(container, authority, key))
    const changes = apiKeys.map(({ token, ...after }) => ({ id: after.id, before: null, after }))
    return new StepResponse({ apiKeys, changes }, idsOf(apiKeys))
  },
  (ids, { container }) => container.resolve(Modules.API_KEY).deleteApiKeys(ids),
)

export const createApiKeysWorkflow = createWorkflow(
  { name: "create-api-keys", atomic: true },
  (input: CreateApiKeysWorkflowInput) => {
    const { apiKeys, changes } = createApiKeysStep(input)
    recordAuditStep({ resource: "api_key", action: "create", changes })
    const apiKeysCreated = createHook("apiKeysCreated", { apiKeys, additional_data: input.additional_data })
    return new WorkflowResponse(apiKeys, { hooks: [apiKeysCreated] })
  },
)
