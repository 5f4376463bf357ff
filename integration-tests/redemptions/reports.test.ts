import { createTestApp } from "medusa-like/testing"
import { beforeAll, expect, test } from "vitest"
import { closeWithBalancedLedger, givenOffer, orderOf, redeemed, settle, succeeded } from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

const report = (path) => app.admin.get(`/admin/reports/${path}`)

test("discounts are summed by local day and currency, for all campaigns or for one", async () => {
  const method = { type: "percentage", currency_code: null }
  const [inCampaign, other] = [await givenOffer(app, { method, campaign: {} }), await givenOffer(app, { off: 0.1 })]
  const redeemAt = async (time, order) => {
    app.clock.set(time)
    return (await app.container.resolve("promotion").redeem(order)).redemption
  }
  await redeemAt("2025-03-01T22:30:00Z", orderOf([inCampaign, other]))
  await redeemAt("2025-03-01T23:30:00Z", orderOf(other))
  await redeemAt("2025-03-01T23:30:00Z", orderOf(inCampaign, { currency_code: "eur" }))
  const canceled = await redeemAt("2025-03-01T23:30:00Z", orderOf(other))
  app.clock.set(new Date())
  await succeeded(settle(app, canceled, "cancel"))
  const rows = async (query) =>
    (await succeeded(report(`discounts?from=2025-03-01&to=2025-03-02&${query}`))).discounts.map(Object.values)

  expect(await rows("time_zone=Europe/Berlin")).toEqual([
    ["2025-03-01", "usd", 10.1, 1],
    ["2025-03-02", "eur", 10, 1],
    ["2025-03-02", "usd", 0.1, 1],
  ])
  expect(await rows(`campaign_id=${inCampaign.campaign_id}`)).toEqual([
    ["2025-03-01", "eur", 10, 1],
    ["2025-03-01", "usd", 10, 1],
  ])
})

test.each([
  "time_zone=Mars/Olympus",
  "from=2025-02-30",
  "from=2020-01-01&to=2025-01-01",
  "from=2025-01-02&to=2025-01-01",
])("a report for %s is refused", async (query) => expect((await report(`discounts?${query}`)).status).toBe(400))

test("running campaigns are listed by how near their limit they are", async () => {
  const half = await givenOffer(app, { budget: { type: "usage", limit: 2 } })
  const most = await givenOffer(app, { budget: { type: "spend", currency_code: "USD", limit: 11 } })
  await givenOffer(app, { budget: { type: "usage", limit: 0 }, campaign: { ends_at: "2001-01-01" } })
  await redeemed(app, orderOf([half, most]))

  expect((await succeeded(report("budgets"))).budgets).toMatchObject([
    { campaign_id: most.campaign_id, currency_code: "usd", limit: 11, used: 10, remaining: 1 },
    { campaign_id: half.campaign_id, used: 1 },
  ])
})
