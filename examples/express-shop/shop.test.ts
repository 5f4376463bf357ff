import { once } from "node:events"
import type { AddressInfo } from "node:net"
import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import { createShop } from "./shop.js"

test("a single-use code survives a declined payment, and is then used once", async () => {
  await using suite = await createTestApp()
  const payments = [false, true]
  await using server = createShop(suite, async () => payments.shift() ?? true).listen(0, "127.0.0.1")
  await once(server, "listening")
  const call = (path: string, headers: Record<string, string>, body?: object) =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, {
      method: body ? "POST" : "GET",
      headers: { "content-type": "application/json", ...headers },
      body: body && JSON.stringify(body),
    })

  const admin = suite.admin.headers
  const application_method = { type: "percentage", value: 10, target_type: "order" }
  await call("/admin/promotions", admin, {
    code: "ONCE",
    type: "standard",
    status: "active",
    limit: 1,
    application_method,
  })
  const key = await suite.admin.post<{ api_key: { token: string } }>("/admin/api-keys", {
    title: "Web",
    type: "publishable",
  })
  const storefront = { "x-publishable-api-key": key.body.api_key.token }
  const checkOut = async () =>
    (await call("/checkout", storefront, { product: "teapot", quantity: 1, codes: ["ONCE"] })).status

  expect([await checkOut(), await checkOut(), await checkOut()]).toEqual([402, 200, 400])
  expect(await (await call("/orders", admin)).json()).toMatchObject({ orders: [{ total: 30.6 }] })
  expect([(await call("/orders", storefront)).status, (await call("/products", {})).status]).toEqual([401, 401])
})
