import { randomUUID } from "node:crypto"
import express, { type Express } from "express"
import { MedusaError, Modules, type App } from "medusa-like"
import { adminGuard, storeGuard, z } from "medusa-like/http"

const PRICES = { tea: 8.5, teapot: 34 }
const PAYMENT_SECONDS = 300

const Checkout = z.object({
  product: z.enum(["tea", "teapot"]),
  quantity: z.int().min(1).max(100),
  codes: z.array(z.string()).default([]),
})

/** Takes an amount in euros, and says whether it was paid. */
export type Charge = (amount: number) => Promise<boolean>

export function createShop(suite: App, charge: Charge): Express {
  const promotions = suite.container.resolve(Modules.PROMOTION)
  const orders: { id: string; total: number }[] = []
  const shop = express()

  shop.get("/products", storeGuard(suite), (_req, res) => void res.json({ prices: PRICES }))
  shop.get("/orders", adminGuard(suite, "order:read"), (_req, res) => void res.json({ orders }))

  shop.post("/checkout", storeGuard(suite), express.json(), async (req, res) => {
    const { data, error } = Checkout.safeParse(req.body)
    if (error) return void res.status(400).json({ message: z.prettifyError(error) })

    // Prices come from the shop's own catalogue, never from the caller.
    const items = [{ id: data.product, quantity: data.quantity, unit_price: PRICES[data.product] }]
    const reference = randomUUID()
    const { redemption } = await promotions.redeem({
      reference,
      cart: { currency_code: "eur", items },
      promo_codes: data.codes,
      hold_seconds: PAYMENT_SECONDS,
    })
    const order = { id: reference, total: redemption.total! }
    if (!(await charge(order.total))) {
      await promotions.cancelRedemption(redemption.id)
      return void res.status(402).json({ message: "The payment was declined." })
    }
    await promotions.confirmRedemption(redemption.id)
    orders.push(order)
    res.json({ order })
  })

  shop.use(suite.router)
  shop.use(answerRefusals)
  return shop
}

const answerRefusals: express.ErrorRequestHandler = (error, _req, res, next) => {
  const isRefusal = error instanceof MedusaError && ["not_allowed", "invalid_data"].includes(error.type)
  if (isRefusal) res.status(400).json({ message: "That code cannot be used." })
  else next(error)
}
