import { describe, expect, test } from "vitest"
import { appliedCodes, campaign, cartOf, NOW, price, promotion, reasons, rule, usageOf } from "./pricing.fixture.js"
import { Quote } from "./quote.js"
import { maskEvaluation } from "./store-view.js"

const off = (value, fields = {}, code = `OFF${value}`) => promotion(code, { type: "fixed", value }, fields)
const perEmail = campaign({ type: "use_by_attribute", attribute: "customer_email", limit: 1 })

test("a threshold is judged before the discount, and a cart below it is told by how much", () => {
  const promotions = [off(20, { rules: [rule("item_subtotal", "gte", 50)] })]
  expect([60, 50, 49.99].map((amount) => price(cartOf([amount]), promotions).total)).toEqual([40, 30, 49.99])
  const claimsMore = cartOf([33.6], { item_subtotal: 500 })
  expect(price(claimsMore, promotions).rejected[0].details).toEqual({ attribute: "item_subtotal", short_by: 16.4 })
})

test("a cart exactly at a `gt` bound is short by one minor unit", () => {
  const priced = price(cartOf([50]), [off(5, { rules: [rule("subtotal", "gt", 50)] })])
  expect(priced.rejected[0].details.short_by).toBe(0.01)
})

test("no cart is told that it is short by nothing", () => {
  const [{ details }] = price(cartOf([50], { points: 7 }), [off(5, { rules: [rule("points", "gt", 7)] })]).rejected
  expect(details).toEqual({ attribute: "points" })
})

test("a promotion is rejected for the first reason that fits", () => {
  const faults = [
    ["not_found", { requires_unique_code: true }],
    ["inactive", { is_active: false }],
    ["not_started", {}, { starts_at: NOW + 1 }],
    ["expired", {}, { ends_at: NOW }],
    ["currency_mismatch", {}, {}, { currency_code: "eur" }],
    ["rules_not_met", { rules: [rule("region", "in", "eu")] }],
    ["customer_required", {}, {}, { attribute: "customer_email" }],
    ["no_eligible_items", { target_rules: [rule("id", "in", "other")] }],
    ["usage_limit_reached", { limit: 1 }],
    ["customer_budget_exceeded", {}, {}, { limit: 0 }],
  ]
  for (const [index, [reason]] of faults.entries()) {
    const merged = (column) => Object.assign({}, ...faults.slice(index).map((fault) => fault[column]))
    const budget = { type: "spend_by_attribute", attribute: "customer_id", ...merged(3) }
    const faulty = off(5, { ...merged(1), campaign: campaign(budget, merged(2)) })
    expect(reasons(price(cartOf([10], { customer: { id: "c" } }), [faulty], { OFF5: 1 }))).toEqual({ OFF5: reason })
  }
})

test("an automatic promotion is reported only when it had something to give", () => {
  const automatic = (code, fields) => off(1, { is_automatic: true, ...fields }, code)
  const priced = price(cartOf([10]), [
    automatic("NEEDS_EMAIL", { campaign: perEmail }),
    automatic("OTHER_GOODS", { campaign: perEmail, target_rules: [rule("id", "ne", "a")] }),
    automatic("OTHER_REGION", { rules: [rule("region", "in", "eu")] }),
  ])
  expect(priced.total).toBe(10)
  expect(reasons(priced)).toEqual({ NEEDS_EMAIL: "customer_required" })
})

test("promotions of one campaign share its budget within a cart, and each applies whole or not at all", () => {
  const shared = { campaign: campaign({ type: "spend", currency_code: "usd", limit: 100 }) }
  const priced = price(cartOf([100]), [off(6, shared), off(5, shared), off(4, shared)], { budget: 90 })
  expect(appliedCodes(priced)).toEqual(["OFF6", "OFF4"])
  expect(priced.rejected).toMatchObject([{ code: "OFF5", reason: "budget_exceeded", details: { remaining: 4 } }])
})

describe("competition", () => {
  const cart = cartOf([100])

  test("priority decides the order of application", () => {
    expect(price(cart, [promotion("HALF", { value: 50 }), off(10, { priority: 1 })]).total).toBe(45)
    expect(price(cart, [promotion("HALF", { value: 50 }), off(10)]).total).toBe(40)
  })

  test("one of a group applies: by priority, then by total", () => {
    const group = "welcome"
    expect(reasons(price(cart, [off(5, { group }), off(8, { group }), off(1)]))).toEqual({ OFF5: "not_combinable" })
    expect(appliedCodes(price(cart, [off(5, { group, priority: 1 }), off(8, { group })]))).toEqual(["OFF5"])
  })

  test("a group's best gives way when the stack leaves it nothing", () => {
    const onLine = (id) => ({ target_rules: [rule("id", "in", id)] })
    const promotions = [
      off(50, onLine("a")),
      off(8, { group: "g", ...onLine("a") }),
      off(5, { group: "g", ...onLine("b") }),
    ]
    const priced = price(cartOf([50, 50]), promotions)
    expect(appliedCodes(priced)).toEqual(["OFF50", "OFF5"])
    expect(reasons(priced)).toEqual({ OFF8: "no_eligible_items" })
  })

  test("an exclusive promotion competes with the stack of the others", () => {
    const others = [off(6), off(5)]
    expect(appliedCodes(price(cart, [off(10, { is_exclusive: true }), ...others]))).toEqual(["OFF6", "OFF5"])
    expect(appliedCodes(price(cart, [off(12, { is_exclusive: true }), ...others]))).toEqual(["OFF12"])
    expect(appliedCodes(price(cart, [off(1, { is_exclusive: true, priority: 1 }), ...others]))).toEqual(["OFF1"])
  })

  test("an offer that would not apply does not compete", () => {
    const spent = off(50, { is_exclusive: true, priority: 9, limit: 1 })
    expect(reasons(price(cart, [spent, off(5)], { OFF50: 1 }))).toEqual({ OFF50: "usage_limit_reached" })
  })
})

describe("unique codes", () => {
  const terms = off(5, { requires_unique_code: true })
  const code = (text, fields = {}) => ({
    terms,
    typed: text,
    uniqueCode: { code: text, code_key: text, limit: 1, customer_email: null, expires_at: null, ...fields },
  })
  const priceCodes = (codes, fields = {}, used = {}) =>
    new Quote(cartOf([10], fields), codes, [], NOW).price(usageOf(used))

  test("of several codes for one promotion the first unspent one is used, and the order goes through", () => {
    const { evaluation, refusedCode } = priceCodes([code("x"), code("y"), code("z")], {}, { "OFF5 x": 1 })
    expect(appliedCodes(evaluation)).toEqual(["y"])
    expect(reasons(evaluation)).toEqual({ x: "usage_limit_reached", z: "not_combinable" })
    expect(refusedCode).toBeUndefined()
  })

  test("a personal code works for its owner alone", () => {
    const outcome = (email) =>
      priceCodes([code("x", { customer_email: "ann@example.com" })], { email }).refusedCode?.reason
    expect([" Ann@Example.com", "bob@example.com", undefined].map(outcome)).toEqual([
      undefined,
      "not_found",
      "customer_required",
    ])
  })

  test("a code ends at its expiry", () => {
    const outcome = (expires_at) => priceCodes([code("x", { expires_at })]).refusedCode?.reason
    expect([NOW + 1, NOW].map(outcome)).toEqual([undefined, "expired"])
  })
})

test("a storefront cannot tell an unreleased code from an unknown one, and sees only a shortfall", () => {
  const masked = (terms) =>
    maskEvaluation(new Quote(cartOf([10]), [{ terms, typed: "p" }], [], NOW).price(new Map()).evaluation)
  expect(masked(off(5, { is_active: false }))).toEqual(masked(undefined))
  expect(masked(off(5, { campaign: campaign(null, { starts_at: NOW + 1 }) }))).toEqual(masked(undefined))
  expect(masked(off(5, { rules: [rule("customer.groups.id", "in", "staff")] })).rejected[0].details).toBeUndefined()
  expect(masked(off(5, { rules: [rule("item_quantity", "gte", 3)] })).rejected[0].details.short_by).toBe(2)
})
