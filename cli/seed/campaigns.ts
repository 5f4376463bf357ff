import type { CampaignInput } from "../../modules/promotion/index.js"

/** One of each kind of budget; one campaign is over, and one has not begun. */
export function sampleCampaigns(inDays: (days: number) => string): CampaignInput[] {
  return [
    {
      name: "New customers",
      campaign_identifier: "new-customers",
      description: "One welcome discount for each person, as a guest or with an account",
      budget: { type: "use_by_attribute", attribute: "customer", limit: 1 },
    },
    {
      name: "Harvest sale",
      campaign_identifier: "harvest-sale",
      description: "The new season's teas and teaware",
      starts_at: inDays(-28),
      ends_at: inDays(14),
      budget: { type: "spend", currency_code: "eur", limit: 1200 },
    },
    {
      name: "Tea club",
      campaign_identifier: "tea-club",
      description: "Members save up to 30 euros a month",
      budget: {
        type: "spend_by_attribute",
        attribute: "customer_id",
        currency_code: "eur",
        limit: 30,
        reset: { every: "month", time_zone: "Europe/Berlin" },
      },
    },
    {
      name: "Newsletter weekend",
      campaign_identifier: "newsletter-weekend",
      starts_at: inDays(-36),
      ends_at: inDays(-30),
      budget: { type: "usage", limit: 50 },
    },
    {
      name: "Shop anniversary",
      campaign_identifier: "shop-anniversary",
      starts_at: inDays(21),
      ends_at: inDays(28),
      budget: { type: "spend", currency_code: "eur", limit: 5000 },
    },
  ]
}
