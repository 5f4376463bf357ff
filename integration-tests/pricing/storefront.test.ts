import { createTestApp } from "medusa-like/testing"
import { beforeAll, expect, test } from "vitest"
import { cartOf, givenOffer, orderOf, redeemed, succeeded, tally, times, unique } from "../support/checkout.js"

async function givenStorefront(app, channelCount = 1) {
  const post = (path, body) => succeeded(app.admin.post(`/admin/${path}`, body))
  const channels = await times(
    channelCount,
    async () => (await post("sales-channels", { name: "Web" })).sales_channel.id,
  )
  const { api_key } = await post("api-keys", { title: "Shop", type: "publishable" })
  await post(`api-keys/${api_key.id}/sales-channels`, { add: channels })
  const client = app.client({ "x-publishable-api-key": api_key.token })
  const evaluate = (promo_codes, cartFields = {}, fields = {}) =>
    client.post("/store/promotions/evaluate", { promo_codes, cart: cartOf(cartFields), ...fields })
  return { channels, evaluate, headers: client.headers }
}

let app, store
beforeAll(async () => {
  app = await createTestApp()
  store = await givenStorefront(app)
  return () => app[Symbol.asyncDispose]()
})

test("it needs a publishable key, and cannot price as of another time", async () => {
  expect((await app.client().post("/store/promotions/evaluate", { cart: cartOf() })).status).toBe(401)
  expect((await store.evaluate([], {}, { at: "2040-01-01" })).status).toBe(400)
})

test("it does not reveal what a customer has used", async () => {
  const offer = await givenOffer(app, { budget: { type: "use_by_attribute", attribute: "customer_email", limit: 1 } })
  await redeemed(app, orderOf(offer, { email: "ann@example.com" }))
  expect((await succeeded(store.evaluate([offer.code], { email: "ann@example.com" }))).evaluation.discount_total).toBe(
    10,
  )
})

test("unreleased codes look unknown, and no budget or rule is shown", async () => {
  await givenOffer(app, { code: "Draft", status: "draft" })
  await givenOffer(app, { code: "Later", campaign: { starts_at: "2100-01-01" } })
  await givenOffer(app, {
    code: "Staff",
    rules: [{ attribute: "customer.groups.id", operator: "in", values: "staff" }],
  })
  await givenOffer(app, { code: "Spent", budget: { type: "spend", currency_code: "usd", limit: 7 } })

  const { evaluation } = await succeeded(store.evaluate(["none", "draft", "later", "staff", "spent"]))
  const [unknown, ...others] = evaluation.rejected
  expect(others).toEqual([
    { ...unknown, code: "draft" },
    { ...unknown, code: "later" },
    { code: "staff", reason: "rules_not_met", message: expect.any(String) },
    { code: "spent", reason: "budget_exceeded", message: expect.any(String) },
  ])
})

test("a cart is in one of the key's channels, and by default in its only one", async () => {
  const other = await givenStorefront(app, 2)
  const values = [store.channels[0], other.channels[0]]
  const { code } = await givenOffer(app, { rules: [{ attribute: "sales_channel_id", operator: "in", values }] })
  const discountOf = async (replying) => (await succeeded(replying)).evaluation.discount_total

  expect(await discountOf(store.evaluate([code]))).toBe(10)
  expect(await discountOf(other.evaluate([code]))).toBe(0)
  expect(await discountOf(other.evaluate([code], { sales_channel_id: other.channels[0] }))).toBe(10)
  expect((await other.evaluate([code], { sales_channel_id: store.channels[0] })).status).toBe(403)
})

test("past 30 unknown codes, even sent at once, requests with any code are refused", async () => {
  await using guessed = await createTestApp()
  const { evaluate } = await givenStorefront(guessed)
  const { code } = await givenOffer(guessed)

  const guesses = await times(12, () => evaluate([code, ...Array.from({ length: 5 }, () => unique())]))
  expect(tally(guesses)).toEqual({ 200: 6, "429 too_many_unknown_codes": 6 })
  const refused = await evaluate([code])
  expect([refused.status, Number(refused.headers.get("retry-after")) > 0]).toEqual([429, true])
  expect((await evaluate([])).status).toBe(200)
})

test("guesses from one IPv6 /64 count together, and apart from another's", async () => {
  await using proxied = await createTestApp({ config: { http: { trustProxy: 1 } } })
  const { headers } = await givenStorefront(proxied)
  const guessFrom = async (address) => {
    const body = { promo_codes: Array.from({ length: 20 }, () => unique()), cart: cartOf() }
    const client = proxied.client({ ...headers, "x-forwarded-for": address })
    return (await client.post("/store/promotions/evaluate", body)).status
  }

  expect(await guessFrom("2001:db8:0:1::1")).toBe(200)
  expect(await guessFrom("2001:db8:0:1::2")).toBe(429)
  expect(await guessFrom("2001:db8:0:2::1")).toBe(200)
})
