import { Modules, type MedusaContainer } from "../../framework/index.js"
import type { SalesChannelDTO } from "../../modules/sales-channel/index.js"

export async function channelsOf(container: MedusaContainer, id: string): Promise<SalesChannelDTO[]> {
  if (!container.hasRegistration(Modules.SALES_CHANNEL)) return []
  const fields = ["sales_channels.*"]
  const { data } = await container.resolve("query").graph({ entity: "api_key", fields, filters: { id } })
  return (data[0]?.sales_channels ?? []) as SalesChannelDTO[]
}

export async function changeChannels(
  container: MedusaContainer,
  { id, add, remove }: { id: string; add: readonly string[]; remove: readonly string[] },
): Promise<void> {
  const linkTo = (sales_channel_id: string): Record<string, Record<string, string>> => ({
    [Modules.API_KEY]: { api_key_id: id },
    [Modules.SALES_CHANNEL]: { sales_channel_id },
  })
  await container.resolve("link").create(add.map(linkTo))
  await container.resolve("link").dismiss(remove.map(linkTo))
}
