import { randomInt, randomUUID } from "node:crypto"
import { clientOf } from "./client.js"

export const PROMOTION_COUNT = 1000
const LINES = 10
const DISCOUNTED_LINES = 3
/** 10% of three lines of 100, and 5 for the code. */
const DISCOUNT = 35

export function tenPercentOff(product, { is_automatic }) {
  const target_rules = [{ attribute: "items.product.id", operator: "in", values: [`prod_${product}`] }]
  return {
    code: `TEN-${product}`,
    type: "standard",
    status: "active",
    is_automatic,
    application_method: { type: "percentage", value: 10, target_type: "items", allocation: "across", target_rules },
  }
}

const ONCE_EACH = {
  code: "HELLO",
  type: "standard",
  status: "active",
  application_method: { type: "fixed", value: 5, currency_code: "usd", target_type: "order", allocation: "across" },
  campaign: {
    name: "Once for each customer",
    campaign_identifier: "hello",
    budget: { type: "use_by_attribute", attribute: "customer_id", limit: 1 },
  },
}

/** A new customer's cart, with products from anywhere among the promoted ones. */
export function checkout(promotionCount) {
  const first = randomInt(promotionCount - DISCOUNTED_LINES)
  const items = Array.from({ length: LINES }, (_, line) => ({
    id: `line_${line}`,
    quantity: 2,
    unit_price: 50,
    product: { id: line < DISCOUNTED_LINES ? `prod_${first + line}` : `full_price_${line}` },
  }))
  return { promo_codes: [ONCE_EACH.code], cart: { currency_code: "usd", customer_id: randomUUID(), items } }
}

/** Fills an empty shop through its API, and answers with a secret key. */
export async function stock(admin) {
  const waiting = Array.from({ length: PROMOTION_COUNT }, (_, product) =>
    tenPercentOff(product, { is_automatic: true }),
  )
  const send = async () => {
    while (waiting.length > 0) await admin.call("POST", "/admin/promotions", waiting.shift())
  }
  await Promise.all(Array.from({ length: 8 }, send))
  await admin.call("POST", "/admin/promotions", ONCE_EACH)
  return (await admin.call("POST", "/admin/api-keys", { title: "Benchmark", type: "secret" })).api_key
}

const OUR_PATHS = { evaluate: "/admin/promotions/evaluate", redeem: "/admin/redemptions" }

export function workloadsOf(admin, key, { paths = OUR_PATHS, promotionCount = PROMOTION_COUNT } = {}) {
  const hasDiscount = ({ discount_total }) => Math.abs(discount_total - DISCOUNT) < 0.005
  return {
    "secret-key": {
      client: clientOf(admin.url, { authorization: `Basic ${btoa(`${key.token}:`)}` }),
      path: `/admin/api-keys/${key.id}`,
      isRight: ({ api_key }) => api_key.id === key.id,
    },
    list: { client: admin, path: "/admin/promotions?limit=20", isRight: ({ promotions }) => promotions.length === 20 },
    evaluate: {
      client: admin,
      path: paths.evaluate,
      body: () => checkout(promotionCount),
      isRight: ({ evaluation }) => hasDiscount(evaluation),
    },
    redeem: {
      client: admin,
      path: paths.redeem,
      body: () => ({ reference: randomUUID(), ...checkout(promotionCount) }),
      isRight: ({ redemption }) => hasDiscount(redemption),
    },
    create: {
      client: admin,
      path: "/admin/promotions",
      body: () => tenPercentOff(randomUUID(), { is_automatic: false }),
      isRight: ({ promotion }) => promotion.status === "active",
    },
  }
}
