import { describe, expect, test } from "vitest"
import { amountsByLine, appliedCodes, campaign, cartOf, price, promotion, reasons, rule } from "./pricing.fixture.js"

const fixed = (value, more = {}) => ({ type: "fixed", value, ...more })

describe("once discounts the cheapest units of the whole cart", () => {
  test.each([
    [
      "fixed",
      10,
      2,
      [
        [100, 3],
        [50, 5],
      ],
      { b: 20 },
    ],
    [
      "fixed",
      5,
      4,
      [
        [50, 2],
        [60, 3],
      ],
      { a: 10, b: 10 },
    ],
    [
      "percentage",
      20,
      3,
      [
        [100, 5],
        [50, 4],
      ],
      { b: 30 },
    ],
    [
      "percentage",
      15,
      5,
      [
        [40, 2],
        [80, 4],
      ],
      { a: 12, b: 36 },
    ],
    [
      "percentage",
      25,
      1,
      [
        [60, 3],
        [30, 2],
      ],
      { b: 7.5 },
    ],
  ])("%s %d on %d units", (type, value, max_quantity, lines, amounts) => {
    const once = promotion("P", { type, value, max_quantity, target_type: "items", allocation: "once" })
    expect(amountsByLine(price(cartOf(lines), [once]))).toEqual(amounts)
  })

  test("a line with nothing left is passed over", () => {
    const once = { target_type: "items", allocation: "once", max_quantity: 1 }
    const priced = price(cartOf([5, 20]), [
      promotion("FREE", { ...once, value: 100 }),
      promotion("HALF", { ...once, value: 50 }),
    ])
    expect(amountsByLine(priced)).toEqual({ a: 5, b: 10 })
  })
})

describe("rounding", () => {
  test("the spare cent goes to the earliest of equal lines, and a free line gets nothing", () => {
    const priced = price(cartOf([10, 10, 10, 0]), [promotion("P", fixed(10))])
    expect(amountsByLine(priced)).toEqual({ a: 3.34, b: 3.33, c: 3.33 })
    expect(priced.total).toBe(20)
  })

  test("the spare cent goes to the largest remainder", () => {
    expect(amountsByLine(price(cartOf([1.02, 1.04]), [promotion("P")]))).toEqual({ a: 0.1, b: 0.11 })
  })

  test.each([true, false])("100% off leaves no total and no tax (tax-inclusive: %s)", (is_tax_inclusive) => {
    const cart = cartOf([{ unit_price: 49.99, tax_rate: 19, is_tax_inclusive: true }], { currency_code: "EUR" })
    const priced = price(cart, [promotion("P", { value: 100 }, { is_tax_inclusive })])
    expect(priced).toMatchObject({ currency_code: "eur", total: 0, tax_total: 0 })
  })

  test("a tax-inclusive discount lowers the tax in proportion", () => {
    const cart = cartOf([{ unit_price: 238, tax_rate: 19, is_tax_inclusive: true }])
    const priced = price(cart, [promotion("P", fixed(11.9), { is_tax_inclusive: true })])
    expect(priced).toMatchObject({ total: 226.1, tax_total: 36.1 })
  })

  test.each([
    ["jpy", 999, 150],
    ["usd", 9.99, 1.5],
    ["kwd", 9.99, 1.499],
  ])("amounts are whole minor units of %s", (currency_code, unitPrice, discount) => {
    expect(price(cartOf([unitPrice], { currency_code }), [promotion("P", { value: 15 })]).discount_total).toBe(discount)
  })

  test("a price is read as the decimal it was written as", () => {
    expect(price(cartOf([1.005, [0.1, 3], [1e-7, 1_000_000]]), []).total).toBe(1.41)
  })
})

describe("buy-get", () => {
  const buyGet = (buy, get, max, fields = {}, method = {}) =>
    promotion(
      `B${buy}G${get}`,
      {
        value: 100,
        target_type: "items",
        allocation: "each",
        buy_rules_min_quantity: buy,
        apply_to_quantity: get,
        max_quantity: max,
        ...method,
      },
      { type: "buyget", ...fields },
    )

  test("rounds repeat while a whole one fits the cart and max_quantity", () => {
    expect(price(cartOf([[10, 7]]), [buyGet(2, 1, 100)]).discount_total).toBe(20)
    expect(price(cartOf([[10, 7]]), [buyGet(2, 1, 1)]).discount_total).toBe(10)
    expect(
      price(
        cartOf([
          [10, 3],
          [10, 1],
          [10, 9],
        ]),
        [buyGet(1, 2, 3)],
      ).discount_total,
    ).toBe(20)
  })

  test("the dearest unit is the one bought, and the strategy picks the reward", () => {
    const cart = cartOf([10, 30, 20])
    expect(amountsByLine(price(cart, [buyGet(1, 1, 1)]))).toEqual({ c: 20 })
    expect(amountsByLine(price(cart, [buyGet(1, 1, 1, {}, { target_selection_strategy: "cheapest_first" })]))).toEqual({
      a: 10,
    })
  })

  test("a unit serves one buy-get", () => {
    expect(reasons(price(cartOf([[10, 4]]), [buyGet(2, 1, 1), buyGet(1, 1, 1)]))).toEqual({ B1G1: "no_eligible_items" })
  })

  test("a rejected buy-get leaves its units to the next", () => {
    const broke = buyGet(2, 1, 1, { campaign: campaign({ type: "usage", limit: 0 }) })
    expect(appliedCodes(price(cartOf([[10, 3]]), [broke, buyGet(1, 1, 1)]))).toEqual(["B1G1"])
  })

  test("a billion units are rewarded exactly", () => {
    const cart = cartOf(Array.from({ length: 1000 }, () => [1, 1_000_000]))
    expect(price(cart, [buyGet(2, 1, 1e9)]).discount_total).toBe(333_333_333)
  })
})

test("a second free-shipping promotion gives nothing and is not counted", () => {
  const freeShipping = (code) =>
    promotion(code, { value: 100, target_type: "shipping_methods", allocation: "across" }, { is_automatic: true })
  const priced = price(cartOf([10], { shipping_methods: [{ id: "post", amount: 7.5 }] }), [
    freeShipping("A"),
    freeShipping("B"),
  ])
  expect(priced).toMatchObject({
    adjustments: [{ shipping_method_id: "post", amount: 7.5 }],
    applied: [{ code: "A" }],
    rejected: [],
  })
})

test("a line that is not discountable keeps its price", () => {
  const cart = cartOf([{ unit_price: 50, is_discountable: false }, 5])
  expect(amountsByLine(price(cart, [promotion("P", fixed(20))]))).toEqual({ b: 5 })
})

test("a cap scales every line alike", () => {
  const capped = promotion("P", { value: 50, max_discount_amount: 30 })
  expect(amountsByLine(price(cartOf([100, 200]), [capped]))).toEqual({ a: 10, b: 20 })
  expect(price(cartOf([40]), [capped]).discount_total).toBe(20)
})

describe("tiers", () => {
  test.each([
    [99.99, 5],
    [100, 10],
    [200, 40],
  ])("targets worth %d get %d off", (subtotal, discount) => {
    const tiers = [
      { min_subtotal: 200, value: 20 },
      { min_subtotal: 100, value: 10 },
    ]
    const tiered = promotion(
      "P",
      { value: 5, tiers, target_type: "items" },
      { target_rules: [rule("items.id", "in", "a")] },
    )
    expect(price(cartOf([subtotal, 500]), [tiered]).discount_total).toBe(discount)
  })

  test("they are measured before any discount", () => {
    const tiered = promotion("P", fixed(1, { tiers: [{ min_subtotal: 100, value: 7 }] }))
    expect(price(cartOf([100]), [tiered, promotion("HALF", { value: 50 })]).total).toBe(43)
  })

  test("a quantity tier counts units over all targets", () => {
    const tiered = promotion("P", fixed(1, { tiers: [{ min_quantity: 3, value: 7 }] }))
    expect(price(cartOf([[10, 2], 10]), [tiered]).discount_total).toBe(7)
  })
})
