import type { RedeemInput } from "../../modules/promotion/index.js"

const PRODUCTS = [
  { id: "sencha", unit_price: 11.9, tax_rate: 7, category: "tea" },
  { id: "darjeeling", unit_price: 16.5, tax_rate: 7, category: "tea" },
  { id: "earl-grey", unit_price: 8.4, tax_rate: 7, category: "tea" },
  { id: "matcha", unit_price: 24, tax_rate: 7, category: "matcha" },
  { id: "teapot", unit_price: 39, tax_rate: 19, category: "teaware" },
  { id: "cup", unit_price: 12.5, tax_rate: 19, category: "teaware" },
]
const CODES = [
  "WELCOME10",
  "WELCOME10",
  "HARVEST20",
  "HARVEST20",
  "HARVEST20",
  "TEAWARE5",
  "3FOR2",
  "HALFOFFONE",
  "STOCKUP",
  "NEWS7",
]
const CUSTOMERS = 120
const CLUB_MEMBERS = 25
const HELD_ORDERS = 5

export interface SampleOrder {
  at: Date
  cart: RedeemInput["cart"]
  promo_codes: string[]
  outcome: "confirmed" | "canceled" | "held"
}

/** A number from 0 up to `bound`. */
type Random = (bound: number) => number

/** The same sequence every time, so that every sample shop looks alike. */
function steadyRandom(): Random {
  let state = 1
  return (bound) => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * bound
}

function sampleCart(random: Random, channelIds: string[]): SampleOrder["cart"] {
  const customer = Math.ceil(random(CUSTOMERS))
  return {
    currency_code: "eur",
    customer_id: `cus_${customer}`,
    email: `customer${customer}@example.com`,
    customer: { groups: customer <= CLUB_MEMBERS ? [{ id: "tea-club" }] : [] },
    sales_channel_id: channelIds[Math.floor(random(channelIds.length))],
    items: PRODUCTS.filter(() => random(1) < 0.35).map(({ category, ...line }) => ({
      ...line,
      quantity: Math.ceil(random(3)),
      is_tax_inclusive: true,
      product: { id: line.id, categories: [{ id: category }] },
    })),
    shipping_methods: [{ id: "standard", amount: 4.9, tax_rate: 19, is_tax_inclusive: true }],
  }
}

/** In order of time. Trade grows, and is busier at weekends; the last few orders still wait for their payment. */
export function sampleOrders(shop: {
  days: number
  channelIds: string[]
  inDays: (days: number) => Date
}): SampleOrder[] {
  const random = steadyRandom()
  const orders: SampleOrder[] = []
  for (let day = -shop.days; day < 0;) {
    const at = shop.inDays(day)
    const pick = Math.floor(random(CODES.length))
    const promo_codes = [...CODES.slice(pick, pick + 1), "TEACLUB"]
    const outcome = random(1) < 0.06 ? "canceled" : "confirmed"
    orders.push({ at, cart: sampleCart(random, shop.channelIds), promo_codes, outcome })
    const ordersADay = (14 + day / 6) * (at.getUTCDay() % 6 === 0 ? 1.5 : 1)
    day += random(2) / ordersADay
  }
  return orders.map((order, index) =>
    index < orders.length - HELD_ORDERS ? order : { ...order, promo_codes: ["STOCKUP"], outcome: "held" },
  )
}
