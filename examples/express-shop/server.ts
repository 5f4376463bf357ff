import { once } from "node:events"
import { createApp } from "medusa-like"
import { createShop, type Charge } from "./shop.js"

const payOnDelivery: Charge = () => Promise.resolve(true)
const port = Number(process.env.PORT ?? 3000)

const suite = await createApp()
try {
  const server = createShop(suite, payOnDelivery).listen(port, "127.0.0.1")
  await once(server, "listening")
  console.log(`The shop is at http://127.0.0.1:${port}`)
  await new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve))
  await once(server.close(), "close")
} finally {
  await suite[Symbol.asyncDispose]()
}
