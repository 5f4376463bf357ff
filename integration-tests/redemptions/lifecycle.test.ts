import { cancelRedemptionWorkflow, createRedemptionWorkflow } from "medusa-like/workflows"
import { createTestApp } from "medusa-like/testing"
import { beforeAll, describe, expect, test, vi } from "vitest"
import {
  cartOf,
  closeWithBalancedLedger,
  evaluated,
  givenAutomaticOffer,
  givenOffer,
  orderOf,
  redeem,
  redeemed,
  settle,
  succeeded,
  tally,
  times,
  unique,
  usedBy,
} from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

const read = async ({ id }) => (await succeeded(app.admin.get(`/admin/redemptions/${id}`))).redemption
const listed = async (query) =>
  (await succeeded(app.admin.get(`/admin/redemptions?${query}`))).redemptions.map(({ id }) => id)

test("a redemption reads back as it was answered, and is found by each filter", async () => {
  const offer = await givenOffer(app, { campaign: {} })
  const order = orderOf(offer, { customer_id: unique("cus") })
  const redemption = await redeemed(app, order)
  await redeemed(app, orderOf([]))

  expect(redemption).toMatchObject({ ...(await evaluated(app, offer)), status: "confirmed", expires_at: null })
  expect(await read(redemption)).toEqual(redemption)
  for (const filter of [
    `reference=${order.reference}`,
    `customer_id=${order.cart.customer_id}&status=confirmed&created_at[$gte]=${redemption.created_at}`,
    `promotion_id=${offer.id}`,
    `campaign_id[]=${offer.campaign_id}&campaign_id[]=other`,
  ]) {
    expect(await listed(filter)).toEqual([redemption.id])
  }
})

test("the same request, even at the same moment, gets the same redemption; another body is a conflict", async () => {
  const offer = await givenOffer(app, { limit: 1 })
  const order = orderOf(offer)
  const redemptions = await times(6, () => redeemed(app, order))
  const reordered = { ...order, cart: Object.fromEntries(Object.entries(order.cart).reverse()) }

  for (const each of [...redemptions, await redeemed(app, reordered)]) expect(each).toEqual(redemptions[0])
  expect(tally([await redeem(app, { ...order, cart: cartOf({}, 99) })])).toEqual({ "409 reference_reused": 1 })
  expect((await usedBy(app, offer)).promotion).toBe(1)
})

test("canceling twice gives back once, and frees the reference", async () => {
  const offer = await givenOffer(app, { limit: 1 })
  const order = orderOf(offer)
  const first = await redeemed(app, order)
  const uses = [(await usedBy(app, offer)).promotion]
  for (const step of [
    () => settle(app, first, "cancel"),
    () => settle(app, first, "cancel"),
    () => redeem(app, order),
  ]) {
    await succeeded(step())
    uses.push((await usedBy(app, offer)).promotion)
  }

  expect(uses).toEqual([1, 0, 0, 1])
  expect(await listed(`reference=${order.reference}`)).toHaveLength(2)
  expect(tally([await settle(app, first, "confirm")])).toEqual({ "409 redemption_canceled": 1 })
})

test("canceling gives back what was taken, though the promotion was changed and deleted", async () => {
  const offer = await givenOffer(app, { budget: { type: "spend", currency_code: "usd", limit: 10 } })
  const redemption = await redeemed(app, orderOf(offer))
  await succeeded(app.admin.post(`/admin/promotions/${offer.id}`, { application_method: { value: 3 } }))
  await succeeded(app.admin.delete(`/admin/promotions/${offer.id}`))

  expect((await succeeded(settle(app, redemption, "cancel"))).redemption).toMatchObject({
    status: "canceled",
    adjustments: redemption.adjustments,
  })
  expect((await succeeded(app.admin.get(`/admin/campaigns/${offer.campaign_id}`))).campaign.budget.used).toBe(0)
})

test("a refusal carries the evaluation, stores nothing and is counted", async () => {
  const offer = await givenOffer(app)
  const order = orderOf([offer, "MISSPELT"])

  expect(await redeem(app, order)).toMatchObject({
    status: 400,
    body: { type: "not_allowed", code: "not_found", evaluation: { discount_total: 10 } },
  })
  expect(await redeem(app, { ...order, expected_discount_total: 15 })).toMatchObject({
    status: 409,
    body: { code: "price_changed", evaluation: { discount_total: 10 } },
  })
  expect(await listed(`reference=${order.reference}`)).toEqual([])
  expect(await app.container.resolve("metrics").render()).toContain(
    'promotion_refusals_total{reason="price_changed"} 1',
  )
  expect(await redeemed(app, { ...order, expected_discount_total: 10 })).toMatchObject({
    rejected: [{ code: "MISSPELT" }],
  })
})

test("orders that lose the race for an automatic promotion go through without it", async () => {
  const { shop } = await givenAutomaticOffer(app, { budget: { type: "usage", limit: 2 } })
  const redemptions = await times(8, () => redeemed(app, orderOf([], shop)))
  expect(redemptions.map(({ discount_total }) => discount_total).sort()).toEqual([0, 0, 0, 0, 0, 0, 10, 10])
})

test("an unknown redemption is not found", async () => {
  const replies = [
    app.admin.get("/admin/redemptions/red_0"),
    ...["confirm", "cancel"].map((action) => settle(app, { id: "red_0" }, action)),
  ]
  expect(tally(await Promise.all(replies))).toEqual({ 404: 3 })
})

describe("holds", () => {
  test("a hold counts, and is confirmed even after its budget has gone", async () => {
    const offer = await givenOffer(app, { budget: { type: "usage", limit: 1 } })
    const hold = await redeemed(app, orderOf(offer, {}, { hold_seconds: 600 }))
    expect(Date.parse(hold.expires_at) - Date.parse(hold.created_at)).toBe(600_000)
    expect((await redeem(app, orderOf(offer))).body.code).toBe("budget_exceeded")

    await succeeded(app.admin.post(`/admin/campaigns/${offer.campaign_id}`, { budget: { limit: 0 } }))
    expect(tally(await times(2, () => settle(app, hold, "confirm")))).toEqual({ 200: 2 })
    expect(await read(hold)).toMatchObject({ status: "confirmed", expires_at: null })
  })

  test("one that runs out is given back unasked, while one held until settled stays", async () => {
    const offer = await givenOffer(app)
    const hold = await redeemed(app, orderOf(offer, {}, { hold_seconds: 60 }))
    const lasting = await app.container.resolve("promotion").redeem(orderOf(offer, {}, { hold_until_settled: true }))
    app.clock.advance({ seconds: 61 })

    expect(tally([await settle(app, hold, "confirm")])).toEqual({ "409 redemption_expired": 1 })
    await vi.waitFor(async () => expect((await read(hold)).status).toBe("expired"), 10_000)
    expect((await read(lasting.redemption)).status).toBe("held")
    expect((await usedBy(app, offer)).promotion).toBe(1)
  })

  test("the same request after its hold ran out is counted afresh, without waiting for the sweep", async () => {
    const offer = await givenOffer(app, { limit: 1 })
    const order = orderOf(offer, {}, { hold_seconds: 60 })
    const first = await redeemed(app, order)
    app.clock.advance({ seconds: 61 })

    const again = await times(12, () => redeemed(app, order))
    expect(new Set([first, ...again].map(({ id }) => id)).size).toBe(2)
    expect([again[0].status, (await read(first)).status]).toEqual(["held", "expired"])
    expect((await usedBy(app, offer)).promotion).toBe(1)
  })
})

test("each change is announced once", async () => {
  const heard = []
  for (const name of ["held", "confirmed", "canceled", "expired"]
    .map((status) => `redemption.${status}`)
    .concat("campaign.budget_exhausted")) {
    app.container.resolve("event_bus").subscribe(name, ({ data }) => void heard.push(`${name} ${data.id}`))
  }
  const offer = await givenOffer(app, { budget: { type: "usage", limit: 2 } })
  const kept = await redeemed(app, orderOf(offer, {}, { hold_seconds: 60 }))
  const dropped = await redeemed(app, orderOf(offer, {}, { hold_seconds: 60 }))
  for (const action of ["confirm", "confirm", "cancel", "cancel"]) await succeeded(settle(app, kept, action))
  app.clock.advance({ seconds: 61 })

  const expected = [
    ...["held", "confirmed", "canceled"].map((status) => `redemption.${status} ${kept.id}`),
    ...["held", "expired"].map((status) => `redemption.${status} ${dropped.id}`),
    `campaign.budget_exhausted ${offer.campaign_id}`,
  ]
  const ours = () => heard.filter((event) => [kept.id, dropped.id, offer.campaign_id].some((id) => event.endsWith(id)))
  await vi.waitFor(() => expect(ours().sort()).toEqual(expected.sort()), 20_000)
})

test("a hook runs once for each change, and its failure undoes the redemption", async () => {
  const offer = await givenOffer(app)
  const seen = []
  using _created = createRedemptionWorkflow.hooks.redemptionCreated(({ redemption, additional_data }) => {
    if (additional_data?.fail) throw new Error("The order could not be saved")
    seen.push(redemption.status)
  })
  using _canceled = cancelRedemptionWorkflow.hooks.redemptionCanceled(
    ({ redemption }) => void seen.push(redemption.status),
  )

  const failing = createRedemptionWorkflow(app.container).run({
    input: orderOf(offer, {}, { additional_data: { fail: true } }),
  })
  await expect(failing).rejects.toThrow("The order could not be saved")
  expect((await usedBy(app, offer)).promotion).toBe(0)

  const order = orderOf(offer)
  const [redemption] = await times(2, () => redeemed(app, order))
  await times(2, () => succeeded(settle(app, redemption, "cancel")))
  expect(seen).toEqual(["confirmed", "canceled"])
})
