import { invalidData, Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { claimAuthority } from "../access/authority.js"
import { idsOf } from "../access/held-roles.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"
import { changeChannels, channelsOf } from "./key-channels.js"
import { keyToChange } from "./key-roles.js"

export interface LinkSalesChannelsWorkflowInput extends AdditionalData {
  id: string
  add?: string[]
  remove?: string[]
}

const missingFrom = (present: readonly string[], ids: readonly string[]): string[] => {
  const known = new Set(present)
  return ids.filter((id) => !known.has(id))
}

const linkSalesChannelsStep = createStep(
  "link-sales-channels",
  async ({ id, add = [], remove = [] }: LinkSalesChannelsWorkflowInput, { container }) => {
    const key = await keyToChange(container, await claimAuthority(container, "exclusive"), id)
    if (key.type !== "publishable") throw invalidData("Only a publishable key can have sales channels.")
    const channels = await container.resolve(Modules.SALES_CHANNEL).listSalesChannels({ id: add }, { select: ["id"] })
    const [unknown] = missingFrom(idsOf(channels), add)
    if (unknown !== undefined) throw invalidData(`add: no sales channel has the id ${JSON.stringify(unknown)}.`)

    const before = idsOf(await channelsOf(container, id))
    await changeChannels(container, { id, add, remove })
    const after = idsOf(await channelsOf(container, id))
    await container.resolve(Modules.API_KEY).updateApiKeys({ id })
    const changes = [{ id, before: { sales_channel_ids: before }, after: { sales_channel_ids: after } }]
    return new StepResponse(changes, { id, add: missingFrom(after, before), remove: missingFrom(before, after) })
  },
  (undoing, { container }) => changeChannels(container, undoing),
)

export const linkSalesChannelsToApiKeyWorkflow = createWorkflow(
  { name: "link-sales-channels-to-api-key", atomic: true },
  (input: LinkSalesChannelsWorkflowInput) => {
    recordAuditStep({ resource: "api_key", action: "update", changes: linkSalesChannelsStep(input) })
    return new WorkflowResponse(undefined, { hooks: [createHook("salesChannelsLinked", input)] })
  },
)
