import { Modules, validate } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import { NewSalesChannel, type CreateSalesChannelDTO } from "../../modules/sales-channel/index.js"
import type { AdditionalData } from "../additional-data.js"
import { recordAuditStep } from "../audit/record-audit.js"

const createSalesChannelsStep = createStep(
  "create-sales-channels",
  async (given: CreateSalesChannelDTO[], { container }) => {
    const records = given.map((channel) => validate(NewSalesChannel, channel, "sales_channel"))
    const salesChannels = await container.resolve(Modules.SALES_CHANNEL).createSalesChannels(records)
    const changes = salesChannels.map((after) => ({ id: after.id, before: null, after }))
    return new StepResponse(
      { salesChannels, changes },
      salesChannels.map(({ id }) => id),
    )
  },
  (ids, { container }) => container.resolve(Modules.SALES_CHANNEL).deleteSalesChannels(ids),
)

export const createSalesChannelsWorkflow = createWorkflow(
  { name: "create-sales-channels", atomic: true },
  ({ salesChannelsData, additional_data }: { salesChannelsData: CreateSalesChannelDTO[] } & AdditionalData) => {
    const { salesChannels, changes } = createSalesChannelsStep(salesChannelsData)
    recordAuditStep({ resource: "sales_channel", action: "create", changes })
    return new WorkflowResponse(salesChannels, {
      hooks: [createHook("salesChannelsCreated", { salesChannels, additional_data })],
    })
  },
)
