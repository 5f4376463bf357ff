import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"

const deleteSalesChannelsStep = createStep(
  "delete-sales-channels",
  async (given: string[], { container }) => {
    const service = container.resolve(Modules.SALES_CHANNEL)
    const changes = (await service.lockSalesChannels(given)).map((before) => ({ id: before.id, before, after: null }))
    const ids = await service.softDeleteSalesChannels(given)
    return new StepResponse({ ids, changes }, ids)
  },
  (ids, { container }) => container.resolve(Modules.SALES_CHANNEL).restoreSalesChannels(ids),
)

export const deleteSalesChannelsWorkflow = createWorkflow(
  { name: "delete-sales-channels", atomic: true },
  (input: { ids: string[] } & AdditionalData) => {
    const { ids, changes } = deleteSalesChannelsStep(input.ids)
    recordAuditStep({ resource: "sales_channel", action: "delete", changes })
    return new WorkflowResponse(ids, {
      hooks: [createHook("salesChannelsDeleted", { ids, additional_data: input.additional_data })],
    })
  },
)
