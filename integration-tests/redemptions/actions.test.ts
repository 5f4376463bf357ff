import { createTestApp } from "medusa-like/testing"
import { beforeAll, expect, test } from "vitest"
import {
  closeWithBalancedLedger,
  givenAutomaticOffer,
  givenOffer,
  orderOf,
  redeem,
  redeemed,
  times,
  usedBy,
} from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

const promotions = () => app.container.resolve("promotion")
const contextOf = (fields = {}) => ({
  currency_code: "usd",
  items: [{ id: "mug", quantity: 2, subtotal: 100, original_total: 119 }],
  shipping_methods: [{ id: "post", subtotal: 5, original_total: 5 }],
  ...fields,
})

test("computeActions replaces the adjustments on the lines and reports exhausted limits", async () => {
  const gross = await givenOffer(app, { is_tax_inclusive: true, method: { type: "percentage" } })
  const shipping = await givenOffer(app, { off: 9, method: { target_type: "shipping_methods", allocation: "across" } })
  const broke = await givenOffer(app, { off: 1, budget: { type: "usage", limit: 0 } })
  const spent = await givenOffer(app, { off: 1, limit: 1 })
  await promotions().registerUsage([{ code: spent.code, amount: 1 }], {})
  const context = contextOf()
  context.items[0].adjustments = [{ id: "old", code: "OLD" }, { id: "goodwill" }]

  expect(
    await promotions().computeActions(
      [gross, shipping, broke, spent].map(({ code }) => code),
      context,
    ),
  ).toEqual([
    { action: "removeItemAdjustment", adjustment_id: "old", item_id: "mug", code: "OLD" },
    { action: "addItemAdjustment", item_id: "mug", code: gross.code, amount: 11.9, is_tax_inclusive: true },
    {
      action: "addShippingMethodAdjustment",
      shipping_method_id: "post",
      code: shipping.code,
      amount: 5,
      is_tax_inclusive: false,
    },
    { action: "campaignBudgetExceeded", code: broke.code },
    { action: "promotionLimitExceeded", code: spent.code },
  ])
})

test("computeActions can leave automatic promotions out", async () => {
  const { shop } = await givenAutomaticOffer(app)
  expect(await promotions().computeActions([], contextOf(shop))).toHaveLength(1)
  expect(await promotions().computeActions([], contextOf(shop), { prevent_auto_promotions: true })).toEqual([])
})

test("registerUsage spends the same budgets as redemptions, and a revert takes back one registration", async () => {
  const offer = await givenOffer(app, {
    budget: { type: "spend_by_attribute", attribute: "customer_email", limit: 20 },
  })
  const actions = await promotions().computeActions([offer.code], contextOf({ email: "ann@example.com" }))
  const ann = { customer_id: null, customer_email: "Ann@example.com" }

  const outcomes = await times(5, () =>
    promotions()
      .registerUsage(actions, ann)
      .catch((error) => error.code),
  )
  expect(outcomes.filter(Boolean)).toEqual(Array(3).fill("customer_budget_exceeded"))
  expect((await redeem(app, orderOf(offer, { email: "ann@example.com" }))).status).toBe(400)
  await expect(promotions().registerUsage(actions, {})).rejects.toMatchObject({ code: "customer_required" })

  await promotions().revertUsage(actions, { customer_email: "bob@example.com" })
  await promotions().revertUsage(actions, ann)
  expect(await usedBy(app, offer)).toEqual({ promotion: 1, budget: 10 })
  await times(3, () => promotions().revertUsage(actions, ann))
  expect(await usedBy(app, offer)).toEqual({ promotion: 0, budget: 0 })
})

test("with a reference, registering and reverting can be repeated", async () => {
  const offer = await givenOffer(app)
  const actions = [
    { code: offer.code, amount: 4 },
    { code: offer.code, amount: 6 },
  ]
  await promotions().registerUsage(actions, {})

  await times(3, () => promotions().registerUsage(actions, { reference: "order_1" }))
  expect((await usedBy(app, offer)).promotion).toBe(2)
  await times(3, () => promotions().revertUsage(actions, { reference: "order_1" }))
  expect((await usedBy(app, offer)).promotion).toBe(1)
})

test("opening usage counts against limits, and giving it again replaces it", async () => {
  const offer = await givenOffer(app, { budget: { type: "use_by_attribute", attribute: "customer_email", limit: 2 } })
  const budget_id = offer.campaign.budget.id
  const open = (used) =>
    promotions().recordOpeningUsage([
      { promotion_id: offer.id, used: used + 1 },
      { budget_id, attribute_value: "Ann@example.com", used },
      { budget_id, attribute_value: "ann@example.com", used: "1" },
    ])
  await redeemed(app, orderOf(offer, { email: "bob@example.com" }))

  await times(2, () => open(1))
  expect(await usedBy(app, offer)).toEqual({ promotion: 3, budget: 3 })
  expect((await redeem(app, orderOf(offer, { email: "ann@example.com" }))).body.code).toBe("customer_budget_exceeded")
  await open(0)
  expect(await usedBy(app, offer)).toEqual({ promotion: 2, budget: 2 })
  await expect(promotions().recordOpeningUsage([{ budget_id, used: 1 }])).rejects.toThrow(
    "usages[0].attribute_value: required",
  )
})
