import { createTestApp } from "medusa-like/testing"
import { beforeAll, describe, expect, test } from "vitest"
import {
  cartOf,
  closeWithBalancedLedger,
  evaluated,
  givenAutomaticOffer,
  givenOffer,
  orderOf,
  redeem,
  redeemed,
  sql,
  usedBy,
} from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

test("a cart is priced with its codes and the automatic promotions, and nothing is recorded", async () => {
  const shipping = { type: "percentage", value: 100, target_type: "shipping_methods", allocation: "across" }
  const { offer: automatic, shop } = await givenAutomaticOffer(app, { method: shipping })
  const save = await givenOffer(app, { code: "SAVE5", off: 5 })
  const big = await givenOffer(app, { rules: [{ attribute: "item_subtotal", operator: "gte", values: "116.4" }] })
  const cart = { ...shop, shipping_methods: [{ id: "post", amount: 4.9 }] }

  expect(await evaluated(app, ["\u00a0save5\n", "Save5", big], cart)).toEqual({
    currency_code: "usd",
    discount_total: 9.9,
    tax_total: 0,
    total: 95,
    adjustments: [
      {
        code: automatic.code,
        promotion_id: automatic.id,
        shipping_method_id: "post",
        amount: 4.9,
        is_tax_inclusive: false,
      },
      { code: "SAVE5", promotion_id: save.id, item_id: "line", amount: 5, is_tax_inclusive: false },
    ],
    applied: [
      { code: automatic.code, promotion_id: automatic.id, amount: 4.9 },
      { code: "SAVE5", promotion_id: save.id, amount: 5 },
    ],
    rejected: [
      {
        code: big.code,
        reason: "rules_not_met",
        message: expect.any(String),
        details: { attribute: "item_subtotal", short_by: 16.4 },
      },
    ],
  })
  expect((await usedBy(app, save)).promotion).toBe(0)
})

test("`at` prices as of another time, and a campaign's end is exclusive", async () => {
  const offer = await givenOffer(app, { campaign: { starts_at: "2040-01-01", ends_at: "2040-08-01T00:00:00+04:00" } })
  const moments = ["2039-12-31T23:59:59.999Z", "2040-01-01", "2040-07-31T19:59:59.999Z", "2040-07-31T20:00:00Z"]
  const reasons = await Promise.all(
    moments.map(async (at) => (await evaluated(app, offer, {}, { at })).rejected[0]?.reason),
  )
  expect(reasons).toEqual(["not_started", undefined, undefined, "expired"])
})

test("stored priority, groups, exclusivity, caps and tiers all take effect", async () => {
  const tiered = await givenOffer(app, { off: 1, group: "g", method: { tiers: [{ min_subtotal: 100, value: 8 }] } })
  const capped = await givenOffer(app, {
    group: "g",
    method: { type: "percentage", value: 50, max_discount_amount: 7 },
  })
  const exclusive = await givenOffer(app, { off: 2, is_exclusive: true, priority: 1 })
  const discountOf = async (...offers) => (await evaluated(app, offers)).discount_total
  expect([await discountOf(capped), await discountOf(capped, tiered), await discountOf(tiered, exclusive)]).toEqual([
    7, 8, 2,
  ])
})

describe("a bad cart is refused by name, and nothing is stored", () => {
  const line = { id: "a", quantity: 1, unit_price: 1 }
  const withLine = (fields) => ({ cart: cartOf({ items: [{ ...line, ...fields }] }) })
  const lines = (count, fields = {}) =>
    Array.from({ length: count }, (_, index) => ({ ...line, id: `${index}`, ...fields }))
  const nested = (depth) => (depth === 0 ? 1 : { in: nested(depth - 1) })

  test.each([
    ["cart: required", { cart: undefined }],
    ["cart.currency_code", { cart: cartOf({ currency_code: "abc" }) }],
    ["cart.items", { cart: cartOf({ items: {} }) }],
    ["cart.items: must have at most 1000 lines", { cart: cartOf({ items: lines(1001, { quantity: "wrong" }) }) }],
    [
      "at most 1000 lines between them",
      { cart: cartOf({ items: lines(1000), shipping_methods: [{ id: "s", amount: 1 }] }) },
    ],
    ["cart.items[1].id repeats", { cart: cartOf({ items: [line, line] }) }],
    ["cart.items[0].id", withLine({ id: "a\u0000" })],
    ["cart.items[0].quantity", withLine({ quantity: 0 })],
    ["cart.items[0].quantity", withLine({ quantity: 1.5 })],
    ["cart.items[0].quantity", withLine({ quantity: 1_000_001 })],
    ["cart.items[0].unit_price", withLine({ unit_price: -1 })],
    ["cart.items[0].unit_price", withLine({ unit_price: "1" })],
    ["cart.items[0].unit_price takes the cart past 10^15", withLine({ unit_price: 1e308 })],
    ["cart.items[0].unit_price takes the cart past 10^15", withLine({ unit_price: 1e13, tax_rate: 1 })],
    ["cart.items[0].tax_rate", withLine({ tax_rate: -100 })],
    ["cart.shipping_methods[0].amount", { cart: cartOf({ shipping_methods: [{ id: "s" }] }) }],
    ["cart.customer_id", { cart: cartOf({ customer_id: 7 }) }],
    ["nested deeper", { cart: cartOf({ extra: nested(16) }) }],
    ["promo_codes: must have at most 20 codes", { promo_codes: Array(21).fill("A") }],
    ["promo_codes[0]", { promo_codes: ["A".repeat(256)] }],
    ["promo_code: not a known field", { promo_code: "A" }],
    ["1 MB", { cart: cartOf({ note: "x".repeat(1_100_000) }) }],
  ])("%s", async (message, fields) => {
    const { reference, ...body } = orderOf([], {}, fields)
    for (const reply of [
      await app.admin.post("/admin/promotions/evaluate", body),
      await redeem(app, { reference, ...body }),
    ]) {
      expect(reply).toMatchObject({
        status: message === "1 MB" ? 413 : 400,
        body: { message: expect.stringContaining(message) },
      })
    }
    expect(await sql(app, "select from redemption where reference = $1", [reference])).toEqual([])
  })

  test.each([
    ["reference", " "],
    ["reference", "r".repeat(256)],
    ["hold_seconds", 0],
    ["hold_seconds", 1e300],
    ["hold_until_settled", true],
    ["expected_discount_total", -1],
  ])("%s", async (field, value) => {
    expect(await redeem(app, orderOf([], {}, { [field]: value }))).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(field) },
    })
  })

  test("the largest cart allowed is redeemed exactly", async () => {
    const offer = await givenOffer(app, { method: { type: "percentage", value: 33.33 } })
    const items = lines(1000, { quantity: 1_000_000, unit_price: 10_000 })
    expect(await redeemed(app, orderOf(offer, { items }))).toMatchObject({ discount_total: 3.333e12, total: 6.667e12 })
  })
})
