import { validate } from "../../../framework/index.js"
import { NewSalesChannel } from "../../../modules/sales-channel/input.js"
import { deleteSalesChannelsWorkflow } from "../../../workflows/sales-channel/delete-sales-channels.js"
import { columnsOf, inTurn, type Crossing, type Kind } from "../kind.js"

const SELECT = `
  select id, name, ${columnsOf("channel", "name, description, is_disabled, metadata, created_at")} as data
  from sales_channel channel where deleted_at is null order by id`

export function salesChannels({ container }: Crossing): Kind<{ created_at: string }> {
  const service = container.resolve("sales_channel")
  return {
    key: "sales_channel",
    noun: "sales channel",
    auditedAs: "sales_channel",
    batchSize: 500,
    select: SELECT,
    create: inTurn(({ created_at, ...given }, id) =>
      service.createSalesChannels({
        id,
        created_at: new Date(created_at),
        ...validate(NewSalesChannel, given, "channel"),
      }),
    ),
    update: inTurn(({ created_at, ...given }, id) =>
      // An update merges metadata, so it is cleared first.
      service.updateSalesChannels([
        { id, metadata: null },
        { id, ...validate(NewSalesChannel, given, "channel") },
      ]),
    ),
    remove: (ids) => deleteSalesChannelsWorkflow(container).run({ input: { ids } }),
  }
}
