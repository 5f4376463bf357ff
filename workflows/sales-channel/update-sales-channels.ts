import { Modules, validate } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { SalesChannelChanges, type UpdateSalesChannelDTO } from "../../modules/sales-channel/index.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"

const updateSalesChannelsStep = createStep(
  "update-sales-channels",
  async (given: UpdateSalesChannelDTO[], { container }) => {
    const service = container.resolve(Modules.SALES_CHANNEL)
    const updates = given.map(({ id, ...changes }) => ({
      id,
      ...validate(SalesChannelChanges, changes, "sales_channel"),
    }))
    const befores = await service.lockSalesChannels(updates.map(({ id }) => id))
    const salesChannels = await service.updateSalesChannels(updates)
    const byId = new Map(salesChannels.map((channel) => [channel.id, channel]))
    const changes = befores.map((before) => ({ id: before.id, before, after: byId.get(before.id) ?? null }))
    return new StepResponse({ salesChannels, changes }, befores)
  },
  // Metadata merges, so it is cleared first.
  (befores, { container }) =>
    container.resolve(Modules.SALES_CHANNEL).updateSalesChannels(
      befores.flatMap(({ id, name, description, is_disabled, metadata }) => [
        { id, metadata: null },
        { id, name, description, is_disabled, metadata },
      ]),
    ),
)

export const updateSalesChannelsWorkflow = createWorkflow(
  { name: "update-sales-channels", atomic: true },
  ({ updates, additional_data }: { updates: UpdateSalesChannelDTO[] } & AdditionalData) => {
    const { salesChannels, changes } = updateSalesChannelsStep(updates)
    recordAuditStep({ resource: "sales_channel", action: "update", changes })
    return new WorkflowResponse(salesChannels, {
      hooks: [createHook("salesChannelsUpdated", { salesChannels, additional_data })],
    })
  },
)
