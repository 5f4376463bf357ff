import fc from "fast-check"
import { createTestApp } from "medusa-like/testing"
import { beforeAll, describe, expect, test } from "vitest"
import {
  cartOf,
  closeWithBalancedLedger,
  evaluated,
  givenOffer,
  givenUniqueCode,
  orderOf,
  redeem,
  redeemed,
  settle,
  sql,
  succeeded,
  tally,
  times,
  unique,
  usagesOf,
  usedBy,
} from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

const perCustomer = (attribute, limit = 1, more = {}) => ({ type: "use_by_attribute", attribute, limit, ...more })
const outcomeOf = async (order) => (await redeem(app, order)).body.code ?? "redeemed"

test("a spend budget takes exactly the redemptions that fit, however many come at once", async () => {
  const offer = await givenOffer(app, { budget: { type: "spend", currency_code: "USD", limit: 100 } })
  for (let order = 0; order < 7; order++) await redeemed(app, orderOf(offer))

  expect(tally(await times(20, () => redeem(app, orderOf(offer))))).toEqual({ 200: 3, "400 budget_exceeded": 17 })
  expect(await usedBy(app, offer)).toEqual({ promotion: 10, budget: 100 })
})

test("a cancellation and a redemption at once both count", async () => {
  const ten = await givenOffer(app, { budget: { type: "spend", currency_code: "usd", limit: 100 } })
  const twenty = await givenOffer(app, { off: 20, campaign_id: ten.campaign_id })
  const [first] = await times(5, () => redeemed(app, orderOf(ten)))

  await Promise.all([succeeded(settle(app, first, "cancel")), redeemed(app, orderOf(twenty))])
  expect((await usedBy(app, ten)).budget).toBe(60)
})

test("a limit of 0 gives nothing, and a limit lowered below what is used stops further use", async () => {
  const offer = await givenOffer(app, { budget: { type: "usage", limit: 0 } })
  const limitTo = (limit) => succeeded(app.admin.post(`/admin/campaigns/${offer.campaign_id}`, { budget: { limit } }))
  expect(await outcomeOf(orderOf(offer))).toBe("budget_exceeded")

  await limitTo(null)
  await times(12, () => redeemed(app, orderOf(offer)))
  await limitTo(5)
  expect(await outcomeOf(orderOf(offer))).toBe("budget_exceeded")
  await limitTo(14)
  expect(tally(await times(6, () => redeem(app, orderOf(offer))))).toEqual({ 200: 2, "400 budget_exceeded": 4 })
})

test("the code of a used-up campaign does not come back to life when the campaign is deleted", async () => {
  const offer = await givenOffer(app, { budget: { type: "usage", limit: 1 } })
  await redeemed(app, orderOf(offer))
  await succeeded(app.admin.delete(`/admin/campaigns/${offer.campaign_id}`))
  expect(await outcomeOf(orderOf(offer))).toBe("inactive")
})

test("two promotions of one campaign draw on its budget together", async () => {
  const six = await givenOffer(app, { off: 6, budget: perCustomer("customer_id", 10, { type: "spend_by_attribute" }) })
  const five = await givenOffer(app, { off: 5, campaign_id: six.campaign_id })
  const four = await givenOffer(app, { off: 4, campaign_id: six.campaign_id })

  expect(await outcomeOf(orderOf([six, five], { customer_id: "ann" }))).toBe("customer_budget_exceeded")
  await redeemed(app, orderOf([six, four], { customer: { id: "ann" } }))
  expect(await usagesOf(app, six)).toEqual([
    { attribute_value: "ann", currency_code: "usd", period_start: null, used: 10, remaining: 0 },
  ])
})

test("a budget by email ignores case and space, and its own figure is the sum", async () => {
  const offer = await givenOffer(app, { budget: perCustomer("customer_email") })
  await redeemed(app, orderOf(offer, { email: "Ann@Example.com " }))
  await redeemed(app, orderOf(offer, { email: "bob@example.com" }))

  expect(await outcomeOf(orderOf(offer, { email: "ann@example.com" }))).toBe("customer_budget_exceeded")
  expect(await outcomeOf(orderOf(offer, { email: " " }))).toBe("customer_required")
  expect(await usagesOf(app, offer, "?attribute_value=ANN@example.com")).toMatchObject([{ used: 1, remaining: 0 }])
  expect(await usagesOf(app, offer, "?limit=1&offset=1")).toMatchObject([{ attribute_value: "bob@example.com" }])
  expect((await usedBy(app, offer)).budget).toBe(2)
})

test("a budget can count by any one value of the cart, however long", async () => {
  const offer = await givenOffer(app, { budget: perCustomer("payment.fingerprint") })
  const paidWith = (fingerprint) => outcomeOf(orderOf(offer, { payment: { fingerprint } }))
  const long = Array.from({ length: 500 }, () => unique()).join()

  expect([await paidWith(long), await paidWith(long)]).toEqual(["redeemed", "customer_budget_exceeded"])
  expect([await paidWith(7), await paidWith("7")]).toEqual(["redeemed", "customer_budget_exceeded"])
  expect(await paidWith(["a", "b"])).toBe("customer_required")
})

test("spend in different currencies is never added", async () => {
  const method = { type: "percentage", currency_code: null }
  const offer = await givenOffer(app, {
    method,
    budget: perCustomer("customer_id", 10, { type: "spend_by_attribute" }),
  })
  await redeemed(app, orderOf(offer, { customer_id: "ann" }))
  expect((await usedBy(app, offer)).budget).toBe(10)

  await redeemed(app, orderOf(offer, { customer_id: "ann", currency_code: "JPY" }))
  expect((await usedBy(app, offer)).budget).toBeNull()
  expect(await usagesOf(app, offer)).toMatchObject([
    { currency_code: "jpy", used: 10 },
    { currency_code: "usd", used: 10 },
  ])
})

describe("one customer across id and email", () => {
  const guest = { email: "ann@example.com" }
  const member = { customer_id: "ann", email: "ANN@example.com" }

  test.each([
    ["a guest who then signs in", guest, member],
    ["a member who then buys as a guest", member, guest],
    ["a member with a new email", member, { ...member, email: "other@example.com" }],
  ])("%s is refused the second time", async (_, first, second) => {
    const offer = await givenOffer(app, { budget: perCustomer("customer") })
    const redemption = await redeemed(app, orderOf(offer, first))
    expect(await outcomeOf(orderOf(offer, second))).toBe("customer_budget_exceeded")

    await succeeded(settle(app, redemption, "cancel"))
    expect(await outcomeOf(orderOf(offer, second))).toBe("redeemed")
  })

  test("an order with both counts once, also among orders that race", async () => {
    const offer = await givenOffer(app, { budget: perCustomer("customer", 3) })
    await redeemed(app, orderOf(offer, guest))
    const replies = await times(8, () => redeem(app, orderOf(offer, member)))
    expect(tally(replies)).toEqual({ 200: 2, "400 customer_budget_exceeded": 6 })
  })
})

test("a daily budget resets at local midnight across a change of clocks, and gives back to the day it came from", async () => {
  await using moved = await createTestApp()
  const reset = { every: "day", time_zone: "Europe/Berlin" }
  const offer = await givenOffer(moved, { budget: perCustomer("customer_id", 1, { reset }) })
  const promotions = moved.container.resolve("promotion")
  const redeemAt = (time) => {
    moved.clock.set(time)
    return promotions.redeem(orderOf(offer, { customer_id: "ann" }))
  }
  const refusal = { code: "customer_budget_exceeded" }

  // 26 October 2025 lasted 25 hours there.
  const { redemption } = await redeemAt("2025-10-25T22:00:00Z")
  await expect(redeemAt("2025-10-26T22:30:00Z")).rejects.toMatchObject(refusal)
  await redeemAt("2025-10-26T23:00:00Z")
  await promotions.cancelRedemption(redemption.id)
  await expect(redeemAt("2025-10-27T12:00:00Z")).rejects.toMatchObject(refusal)

  moved.clock.set(new Date())
  expect(await usagesOf(moved, offer)).toMatchObject([{ period_start: "2025-10-26T23:00:00.000Z", used: 1 }])
  expect((await usedBy(moved, offer)).budget).toBe(0)
})

test("redeeming and then canceling restores every counter", async () => {
  const method = { type: "percentage", value: 7.5, currency_code: null }
  const offers = await Promise.all([
    givenOffer(app, { off: 0.33, limit: 3, budget: { type: "spend", currency_code: "usd", limit: 1000 } }),
    givenOffer(app, { method, budget: { type: "usage", reset: { every: "year", time_zone: "Asia/Tokyo" } } }),
    givenOffer(app, { method, budget: perCustomer("customer", 30, { type: "spend_by_attribute" }) }),
    givenOffer(app, { method, budget: perCustomer("customer_email", 2) }),
  ])
  await redeemed(app, orderOf(offers, { customer_id: "a", email: "a@example.com" }))
  const counters = () =>
    sql(
      app,
      `select owner_id, attribute, value, currency_code, period_start, sum(used)::float8 as used
      from ledger_counter group by 1, 2, 3, 4, 5 having sum(used) <> 0 order by 1, 2, 3, 4, 5`,
    )
  const before = await counters()

  const order = fc.record({
    codes: fc.subarray(offers, { minLength: 1 }),
    price: fc.integer({ min: 100, max: 30_000 }).map((cents) => cents / 100),
    hold_seconds: fc.constantFrom(undefined, 600),
    customer: fc.record({
      customer_id: fc.constantFrom("a", "b"),
      email: fc.constantFrom("a@example.com", "b@example.com"),
    }),
  })
  let redemptions = 0
  const restoresCounters = fc.asyncProperty(fc.array(order, { maxLength: 5 }), async (orders) => {
    const replies = await Promise.all(
      orders.map(({ codes, price, hold_seconds, customer }) =>
        redeem(app, orderOf(codes, {}, { cart: cartOf(customer, price), hold_seconds })),
      ),
    )
    const made = replies.filter(({ status }) => status !== 400).map(({ body }) => body.redemption)
    redemptions += made.length
    await Promise.all(made.map((redemption) => succeeded(settle(app, redemption, "cancel"))))
    expect(await counters()).toEqual(before)
  })
  await fc.assert(restoresCounters, { seed: 7, numRuns: 20 })
  expect(redemptions).toBeGreaterThan(20)
})

describe("unique codes", () => {
  test("a cart with two codes of one promotion spends one, and the promotion's own code does not apply", async () => {
    const offer = await givenOffer(app, { requires_unique_code: true })
    for (const code of ["first", "second"]) await givenUniqueCode(app, offer, code)

    expect(await outcomeOf(orderOf(offer))).toBe("not_found")
    expect(await redeemed(app, orderOf([" FIRST", "second"]))).toMatchObject({
      discount_total: 10,
      applied: [{ code: "first" }],
    })
    expect(await outcomeOf(orderOf("first"))).toBe("usage_limit_reached")
    expect(await outcomeOf(orderOf("second"))).toBe("redeemed")
  })

  test("a personal code is its owner's, until it expires", async () => {
    const offer = await givenOffer(app)
    await givenUniqueCode(app, offer, "for-ann", {
      customer_email: "ann@example.com",
      expires_at: "2100-01-01T00:00:00Z",
    })
    const reasonFor = async (email, at?) => (await evaluated(app, "FOR-ANN", { email }, { at })).rejected[0]?.reason

    expect(await reasonFor("Ann@example.com")).toBeUndefined()
    expect(await reasonFor("bob@example.com")).toBe("not_found")
    expect(await reasonFor("ann@example.com", "2100-01-01")).toBe("expired")
  })

  test("they share one namespace with promotions' own codes, and are freed with their promotion", async () => {
    const [owner, other] = await times(2, () => givenOffer(app))
    await givenUniqueCode(app, owner, "taken")
    const rename = () => app.admin.post(`/admin/promotions/${other.id}`, { code: "Taken" })

    await expect(givenUniqueCode(app, owner, other.code.toLowerCase())).rejects.toThrow(/duplicate key/)
    expect(await rename()).toMatchObject({
      status: 400,
      body: { message: expect.stringMatching(/^code: already in use/) },
    })
    await succeeded(app.admin.delete(`/admin/promotions/${owner.id}`))
    await succeeded(rename())
    expect(await evaluated(app, ["taken", other])).toMatchObject({
      applied: [{ promotion_id: other.id }],
      rejected: [{ reason: "not_found" }],
    })
  })
})
