import { randomUUID } from "node:crypto"
import { expect } from "vitest"

export const unique = (prefix = "X") => `${prefix}-${randomUUID().slice(0, 8).toUpperCase()}`

/** The body of a reply that must have succeeded. */
export async function succeeded(replying) {
  const { status, body } = await replying
  expect(status, JSON.stringify(body)).toBe(200)
  return body
}

/** An active promotion with a code of its own, worth `off` dollars. With `budget` it gets a campaign of its own. */
export async function givenOffer(app, { off = 10, budget, campaign, method, code = unique("CODE"), ...fields } = {}) {
  const input = {
    code,
    type: "standard",
    status: "active",
    application_method: { type: "fixed", value: off, currency_code: "usd", target_type: "order", ...method },
    ...((budget || campaign) && { campaign: { name: code, campaign_identifier: code, budget, ...campaign } }),
    ...fields,
  }
  return (await succeeded(app.admin.post("/admin/promotions", input))).promotion
}

/** An automatic promotion, and the cart field that it needs, so that it stays out of other tests' carts. */
export async function givenAutomaticOffer(app, fields = {}) {
  const shop = { shop: unique("SHOP") }
  const rules = [{ attribute: "shop", operator: "eq", values: [shop.shop] }]
  return { shop, offer: await givenOffer(app, { is_automatic: true, rules, ...fields }) }
}

/** Stores a unique code, given in lower case. */
export function givenUniqueCode(app, offer, code, { limit = 1, customer_email = null, expires_at = null } = {}) {
  return sql(
    app,
    `insert into promotion_code (code_key, code, promotion_id, "limit", customer_email, expires_at)
     values ($1, $1, $2, $3, $4, $5)`,
    [code, offer.id, limit, customer_email, expires_at],
  )
}

export const cartOf = (fields = {}, unit_price = 100) => ({
  currency_code: "usd",
  items: [{ id: "line", quantity: 1, unit_price }],
  ...fields,
})

const codesOf = (offers) => [offers].flat().map((offer) => offer.code ?? offer)

export const orderOf = (offers, cartFields = {}, fields = {}) => ({
  reference: unique("ORDER"),
  promo_codes: codesOf(offers),
  cart: cartOf(cartFields),
  ...fields,
})

export const redeem = (app, order) => app.admin.post("/admin/redemptions", order)

export const redeemed = async (app, order) => (await succeeded(redeem(app, order))).redemption

export const settle = (app, { id }, action) => app.admin.post(`/admin/redemptions/${id}/${action}`)

export async function evaluated(app, offers, cartFields = {}, fields = {}) {
  const body = { promo_codes: codesOf(offers), cart: cartOf(cartFields), ...fields }
  return (await succeeded(app.admin.post("/admin/promotions/evaluate", body))).evaluation
}

/** What the promotion and its budget have used. */
export async function usedBy(app, { id }) {
  const { promotion } = await succeeded(app.admin.get(`/admin/promotions/${id}`))
  return { promotion: promotion.used, budget: promotion.campaign?.budget?.used }
}

export async function usagesOf(app, { campaign_id }, query = "") {
  return (await succeeded(app.admin.get(`/admin/campaigns/${campaign_id}/usages${query}`))).usages
}

/** How many replies had each status, or each status and code. */
export function tally(replies) {
  const counts = {}
  for (const { status, body } of replies) {
    const outcome = [status, body.code].filter(Boolean).join(" ")
    counts[outcome] = (counts[outcome] ?? 0) + 1
  }
  return counts
}

export const times = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)))

export const sql = (app, text, values?) => app.container.resolve("database").query(text, values)

export async function expectBalancedLedger(app) {
  const report = await app.container.resolve("promotion").verifyLedger()
  expect(report).toMatchObject({ is_consistent: true, differences: [], unbalanced_redemption_ids: [] })
}

export async function closeWithBalancedLedger(app) {
  await using _ = app
  await expectBalancedLedger(app)
}
