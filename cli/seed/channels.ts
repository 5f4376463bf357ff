import type { MedusaContainer } from "../../framework/index.js"
import { CHECKOUT_ROLE_ID } from "../../modules/rbac/index.js"
import { createApiKeysWorkflow } from "../../workflows/api-key/create-api-keys.js"
import { linkSalesChannelsToApiKeyWorkflow } from "../../workflows/api-key/link-sales-channels.js"
import { createSalesChannelsWorkflow } from "../../workflows/sales-channel/create-sales-channels.js"

export interface SampleKey {
  title: string
  token: string
}

const CHANNELS = [
  { name: "Web shop", description: "The online storefront" },
  { name: "Mobile app", description: "iOS and Android" },
]

/** The channels, a publishable key for each, and a secret key for the shop's backend. */
export async function openChannels(container: MedusaContainer): Promise<{ channelIds: string[]; keys: SampleKey[] }> {
  const { result: channels } = await createSalesChannelsWorkflow(container).run({
    input: { salesChannelsData: CHANNELS },
  })
  const api_keys = [
    ...channels.map(({ name }) => ({ title: name, type: "publishable" as const })),
    { title: "Checkout backend", type: "secret" as const, role_ids: [CHECKOUT_ROLE_ID] },
  ]
  const { result: keys } = await createApiKeysWorkflow(container).run({ input: { api_keys } })
  for (const { id, title } of keys) {
    const add = channels.filter(({ name }) => name === title).map((channel) => channel.id)
    if (add.length > 0) await linkSalesChannelsToApiKeyWorkflow(container).run({ input: { id, add } })
  }
  return { channelIds: channels.map(({ id }) => id), keys }
}
