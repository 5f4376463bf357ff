// Tells the product's main story through its HTTP API, on a database that is thrown away afterwards.
import assert from "node:assert/strict"
import { randomUUID } from "node:crypto"
import { createTestApp } from "medusa-like/testing"
import { createUsersWorkflow } from "medusa-like/workflows"

const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" }).format
const say = (text) => console.log(`\n${text}`)

/** The body of a reply. The demo stops on any other status than the one that its story tells of. */
async function answer(replying, status = 200) {
  const reply = await replying
  assert.equal(reply.status, status, JSON.stringify(reply.body))
  return reply.body
}

function cartFor(customer_id) {
  const taxed = { tax_rate: 19, is_tax_inclusive: true }
  return {
    currency_code: "eur",
    customer_id,
    items: [
      { id: "Teapot", quantity: 1, unit_price: 39.9, ...taxed },
      { id: "Sencha, 100 g", quantity: 3, unit_price: 8.45, ...taxed },
    ],
    shipping_methods: [{ id: "Parcel post", amount: 4.9, ...taxed }],
  }
}

function printReceipt(cart, { applied, total, tax_total }) {
  const rows = [
    ...cart.items.map(({ id, quantity, unit_price }) => [`${quantity} x ${id}`, quantity * unit_price]),
    ...cart.shipping_methods.map(({ id, amount }) => [id, amount]),
    ...applied.map(({ code, amount }) => [code, -amount]),
    ["Total", total],
    ["  of which tax", tax_total],
  ]
  for (const [label, amount] of rows) console.log(`    ${label.padEnd(24)}${euros(amount).padStart(10)}`)
}

async function openShop(app) {
  const login = { email: "owner@example.com", password: randomUUID() }
  await createUsersWorkflow(app.container).run({ input: { users: [{ ...login, role_ids: ["role_super_admin"] }] } })
  const { token } = await answer(app.client().post("/auth/user/emailpass", login))
  const owner = app.client({ authorization: `Bearer ${token}` })
  const key = { title: "Checkout", type: "secret", role_ids: ["role_checkout"] }
  const { api_key } = await answer(owner.post("/admin/api-keys", key))
  say(`1. ${login.email} logs in and makes a key that can only price and redeem: ${api_key.redacted}`)

  const active = { type: "standard", status: "active", is_tax_inclusive: true }
  const budget = { type: "spend_by_attribute", attribute: "customer_id", limit: 20, currency_code: "eur" }
  const welcome = {
    ...active,
    code: "WELCOME",
    application_method: { type: "percentage", value: 20, target_type: "order" },
    campaign: { name: "Welcome", campaign_identifier: "welcome", budget },
  }
  const freeShipping = {
    ...active,
    code: "FREE-SHIPPING",
    is_automatic: true,
    rules: [{ attribute: "item_total", operator: "gte", values: ["50"] }],
    application_method: { type: "percentage", value: 100, target_type: "shipping_methods", allocation: "across" },
  }
  const { promotion } = await answer(owner.post("/admin/promotions", welcome))
  await answer(owner.post("/admin/promotions", freeShipping))
  say(`2. WELCOME takes 20% off, up to ${euros(budget.limit)} for each customer. Shipping is free from ${euros(50)}.`)

  return { owner, checkout: app.client({ authorization: `Basic ${btoa(`${api_key.token}:`)}` }), promotion }
}

async function tellStory(app) {
  const { owner, checkout, promotion } = await openShop(app)
  const redeem = (reference, cart) => checkout.post("/admin/redemptions", { reference, promo_codes: ["WELCOME"], cart })
  const cart = cartFor("ann")

  say("3. Ann's cart is priced. Nothing is recorded yet.")
  const { evaluation } = await answer(checkout.post("/admin/promotions/evaluate", { promo_codes: ["welcome"], cart }))
  printReceipt(cart, evaluation)

  const { redemption } = await answer(redeem("order-1", cart))
  say(`4. She orders: ${redemption.id} is ${redemption.status}, with ${euros(redemption.discount_total)} off.`)

  const refusal = await answer(redeem("order-2", cart), 400)
  const left = euros(refusal.evaluation.rejected[0].details.remaining)
  say(`5. Her second order is refused with ${refusal.code}: she has ${left} left. Without the code it costs:`)
  printReceipt(cart, refusal.evaluation)

  const rush = await Promise.all(Array.from({ length: 20 }, (_, tab) => redeem(`tab-${tab}`, cartFor("bob"))))
  const countOf = (status) => rush.filter((reply) => reply.status === status).length
  assert.deepEqual([countOf(200), countOf(400)], [1, 19])
  say(`6. Bob checks out in ${rush.length} tabs at once: ${countOf(200)} succeeds and ${countOf(400)} are refused.`)

  say("7. What each customer has used of the budget:")
  const { usages } = await answer(owner.get(`/admin/campaigns/${promotion.campaign_id}/usages`))
  for (const { attribute_value, used, remaining } of usages) {
    console.log(`    ${attribute_value}  ${euros(used)} used, ${euros(remaining)} left`)
  }
  say("Run `npm start` for a server of your own.")
}

console.log("Starting a server on a throwaway database...")
const app = await createTestApp()
try {
  await tellStory(app)
} finally {
  await app[Symbol.asyncDispose]()
}
