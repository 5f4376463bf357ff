import { SetupError } from "../../framework/errors.js"
import { Modules, type MedusaContainer } from "../../framework/index.js"
import type { TestClock } from "../../framework/testing/clock.js"
import { createCampaignsWorkflow } from "../../workflows/campaign/create-campaigns.js"
import { generatePromotionCodesWorkflow } from "../../workflows/promotion-code/generate-promotion-codes.js"
import { createPromotionsWorkflow } from "../../workflows/promotion/create-promotions.js"
import { sampleCampaigns } from "./campaigns.js"
import { openChannels, type SampleKey } from "./channels.js"
import { sampleOrders } from "./orders.js"
import { placeOrders } from "./place-orders.js"
import { samplePromotions } from "./promotions.js"

const DAY_MILLISECONDS = 86_400_000
const HISTORY_DAYS = 42
const UNIQUE_CODES = 200

interface Seeded {
  promotions: number
  redemptions: number
  keys: SampleKey[]
}

/** Sample discounts would really be given, so they must never join a shop's own. */
async function refuseShopInUse(container: MedusaContainer): Promise<void> {
  const service = container.resolve(Modules.PROMOTION)
  const any = { take: 1, withDeleted: true }
  if ((await service.listPromotions({}, any)).length + (await service.listCampaigns({}, any)).length > 0) {
    throw new SetupError("This database has had promotions or campaigns, so no sample data was added. Use a new one.")
  }
}

/** A tea shop with six weeks of trade, added whole or not at all. `clock` must be the container's. */
export function seedShop(container: MedusaContainer, clock: TestClock): Promise<Seeded> {
  const now = Date.now()
  const inDays = (days: number): Date => new Date(now + days * DAY_MILLISECONDS)

  return container.resolve("database").transaction(async () => {
    await refuseShopInUse(container)
    clock.set(inDays(-HISTORY_DAYS - 1))
    const { channelIds, keys } = await openChannels(container)

    const campaignsData = sampleCampaigns((days) => inDays(days).toISOString())
    const { result: campaigns } = await createCampaignsWorkflow(container).run({ input: { campaignsData } })
    const promotionsData = samplePromotions().map(({ campaignIdentifier, ...promotion }) => ({
      ...promotion,
      campaign_id: campaigns.find((campaign) => campaign.campaign_identifier === campaignIdentifier)?.id,
    }))
    const { result: promotions } = await createPromotionsWorkflow(container).run({ input: { promotionsData } })
    for (const { id } of promotions.filter((promotion) => promotion.requires_unique_code)) {
      await generatePromotionCodesWorkflow(container).run({ input: { promotion_id: id, count: UNIQUE_CODES } })
    }

    const orders = sampleOrders({ days: HISTORY_DAYS, channelIds, inDays })
    return { promotions: promotionsData.length, redemptions: await placeOrders(container, clock, orders), keys }
  })
}
