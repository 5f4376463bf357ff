import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import awardPoints from "./subscribers/award-points.js"

test("a confirmed order earns its points once, however often its event arrives", async () => {
  await using app = await createTestApp()
  const balance = async () => (await app.admin.get<{ points: number }>("/admin/loyalty/cus_1")).body.points
  const cart = { currency_code: "eur", customer_id: "cus_1", items: [{ id: "tea", quantity: 2, unit_price: 21.4 }] }

  const { body } = await app.admin.post<{ redemption: { id: string } }>("/admin/redemptions", {
    reference: "1001",
    cart,
  })
  await expect.poll(balance, { timeout: 30_000 }).toBe(42)

  const repeat = {
    event: { id: "repeat", name: "redemption.confirmed", data: body.redemption },
    container: app.container,
  }
  await Promise.all([awardPoints(repeat), awardPoints(repeat)])
  expect(await balance()).toBe(42)
})
