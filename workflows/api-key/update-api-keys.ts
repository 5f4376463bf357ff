import { Modules, type MedusaContainer } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { UpdateApiKeyDTO } from "../../modules/api-key/index.js"
import { claimAuthority, type Authority } from "../access/authority.js"
import { idsOf, setRoles } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { giveRoles, keyToChange, type ApiKeyWithRoles } from "./key-roles.js"

/** `role_ids` replaces the key's roles. */
type KeyUpdate = UpdateApiKeyDTO & { role_ids?: string[] }

interface KeyChange {
  id: string
  before: ApiKeyWithRoles
  after: ApiKeyWithRoles
}

async function updateKey(container: MedusaContainer, authority: Authority, update: KeyUpdate): Promise<KeyChange> {
  const before = await keyToChange(container, authority, update.id)
  const heldIds = idsOf(before.roles)
  const { role_ids = heldIds, ...settings } = update
  const key = await container.resolve(Modules.API_KEY).updateApiKeys(settings)
  // Giving a role to a key with looser bounds would free that role from the caller's own.
  const gainsRole = role_ids.some((id) => !heldIds.includes(id))
  if (gainsRole || settings.expires_at !== undefined) authority.checkKeyLifetime(key)
  if (gainsRole || settings.rate_limit !== undefined) authority.checkKeyRateLimit(key)
  return { id: key.id, before, after: await giveRoles(container, authority, key, role_ids) }
}

const updateApiKeysStep = createStep(
  "update-api-keys",
  async (updates: KeyUpdate[], { container }) => {
    const authority = await claimAuthority(container, "exclusive")
    const changes: KeyChange[] = []
    for (const update of updates) changes.push(await updateKey(container, authority, update))
    return new StepResponse(
      { apiKeys: changes.map(({ after }) => after), changes },
      changes.map(({ before }) => before),
    )
  },
  async (keys, { container }) => {
    for (const { id, title, expires_at, rate_limit, roles } of keys.toReversed()) {
      await container.resolve(Modules.API_KEY).updateApiKeys({ id, title, expires_at, rate_limit })
      await setRoles(container, { type: "api_key", id }, idsOf(roles))
    }
  },
)

export const updateApiKeysWorkflow = createWorkflow(
  { name: "update-api-keys", atomic: true },
  (input: { updates: KeyUpdate[] } & AdditionalData) => {
    const { apiKeys, changes } = updateApiKeysStep(input.updates)
    recordAuditStep({ resource: "api_key", action: "update", changes })
    const apiKeysUpdated = createHook("apiKeysUpdated", { apiKeys, additional_data: input.additional_data })
    return new WorkflowResponse(apiKeys, { hooks: [apiKeysUpdated] })
  },
)
