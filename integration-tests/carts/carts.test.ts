import { Modules } from "medusa-like"
import { completeCartWorkflow, createStep, updateCartWorkflow } from "medusa-like/workflows"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { eventually, workflowsThatAre } from "../support/workflows.js"
import { FRAUD, openShop, type Body, type Shop } from "./shop.js"

let shop: Shop
beforeAll(async () => void (shop = await openShop()))
afterAll(() => shop[Symbol.asyncDispose]())

const update = (id: string, body: object) => shop.admin.post<Body>(`/admin/carts/${id}`, body)
const FROM_30 = { rules: [{ attribute: "item_subtotal", operator: "gte", values: ["30"] }] }
const lines = (quantity: number) => [{ id: "li_1", quantity, unit_price: 20 }]

describe("a stored cart", () => {
  test("keeps what the shop gave, is priced, and can be listed by customer", async () => {
    const { code } = await shop.givenPromotion()
    const given = { email: "Ann@Example.com", region: { id: "north" }, additional_data: { note: "for hooks" } }

    const cart = await shop.givenCart({ ...given, promo_codes: [` ${code}\n`, code.toLowerCase(), "NOPE"] })

    expect(cart).toMatchObject({ email: "Ann@Example.com", region: { id: "north" }, total: 35, completed_at: null })
    expect(cart).toMatchObject({ promo_codes: [code, "NOPE"], rejected: [{ code: "NOPE", reason: "not_found" }] })
    expect(cart).not.toHaveProperty("additional_data")
    expect(await shop.cart(cart.id)).toEqual(cart)
    expect((await shop.admin.get("/admin/carts?email=ann@example.com")).body).toEqual({
      carts: [cart],
      count: 1,
      offset: 0,
      limit: 50,
    })
  })

  test("shows the top-level fields that are asked for", async () => {
    const { items, ...cart } = await shop.givenCart({ region: "north" })

    const [some, rest] = await Promise.all([
      shop.admin.get<Body>(`/admin/carts?id=${cart.id}&fields=total,region`),
      shop.admin.get<Body>(`/admin/carts/${cart.id}?fields=-items`),
    ])

    expect(some.body.carts).toEqual([{ id: cart.id, total: 40, region: "north" }])
    expect(rest.body.cart).toEqual(cart)
    for (const path of ["/admin/carts", `/admin/carts/${cart.id}`]) {
      const written = await shop.create(`${path}?fields=total`, { currency_code: "eur", items })
      expect(written.cart).toEqual({ id: expect.any(String), total: 40 })
    }
  })

  test("has an id that its neighbour's does not give away", async () => {
    const carts = await Promise.all(Array.from({ length: 20 }, () => shop.givenCart()))

    expect(new Set(carts.map(({ id }) => id.slice(-16, -4))).size).toBe(20)
  })

  test("has only the listed fields replaced, and keeps a code while it does not apply", async () => {
    const { code } = await shop.givenPromotion(FROM_30)
    const { id } = await shop.givenCart({ customer_id: "cus_1", promo_codes: [code] })

    const [smaller, larger] = [await update(id, { items: lines(1) }), await update(id, { items: lines(3) })]

    expect(smaller.body.cart).toMatchObject({
      customer_id: "cus_1",
      total: 20,
      rejected: [{ code, reason: "rules_not_met" }],
    })
    expect(larger.body.cart).toMatchObject({ promo_codes: [code], total: 55, rejected: [] })
  })

  test.each([
    [{ total: 0 }, "total: is set by the server"],
    [{ id: "cart_mine" }, "id: is set by the server"],
    [{ items: null }, "items"],
    [{ items: [...lines(1), ...lines(2)] }, "li_1"],
    [{ currency_code: "gold" }, "currency_code"],
    [{ note: "a\0b" }, "NUL"],
    [{ note: "a\ud800b" }, "note"],
    [{ promo_codes: Array.from({ length: 21 }, (_, index) => `C${index}`) }, "at most 20"],
  ])("refuses a bad change by name, and stays as it was: %#", async (body, message) => {
    const cart = await shop.givenCart()

    expect(await update(cart.id, body)).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining(message) },
    })
    expect(await shop.cart(cart.id)).toEqual(cart)
  })

  test("cannot be grown past 1 MB by updates", async () => {
    const { id } = await shop.givenCart({ first: "x".repeat(600_000) })

    expect((await update(id, { second: "x".repeat(600_000) })).status).toBe(413)
  })

  test("is 404 when unknown, 401 without credentials and 403 without the permission", async () => {
    const { api_key } = await shop.create("/admin/api-keys", { title: "Idle", type: "secret", role_ids: [] })
    const clients = [shop.admin, shop.client(), shop.client({ authorization: `Basic ${api_key.token}` })]
    const path = "/admin/carts/cart_unknown"

    const replies = await Promise.all(
      clients.flatMap((client) => [client.get(path), client.post(path, {}), client.post(`${path}/complete`)]),
    )

    expect(replies.map(({ status }) => status)).toEqual([404, 404, 404, 401, 401, 401, 403, 403, 403])
  })

  test("is put back when a workflow that changed it fails later", async () => {
    const { id } = await shop.givenCart()
    const doomed = workflowsThatAre({})("doomed", () => {
      updateCartWorkflow.runAsStep({ input: { id, items: lines(5) } })
      createStep("fails", () => Promise.reject(new Error("No stock.")))()
    })

    await expect(doomed(shop.container).run()).rejects.toThrow("No stock.")

    expect(await shop.cart(id)).toMatchObject({ items: lines(2), total: 40 })
  })
})

describe("a storefront", () => {
  test("sees lines and prices but nothing of the customer, and unreleased codes look unknown", async () => {
    const [storefront, draft] = await Promise.all([shop.givenStorefront(), shop.givenPromotion({ status: "draft" })])
    const items = [{ ...lines(2)[0], product: { cost: 7 } }]
    const shipping_methods = [{ id: "sm_1", amount: 4, address: "1 High St" }]
    const { id } = await shop.givenCart({
      email: "ann@example.com",
      items,
      shipping_methods,
      promo_codes: [draft.code],
    })

    expect((await storefront.get(`/store/carts/${id}`)).body).toEqual({
      cart: {
        ...{ id, currency_code: "eur", promo_codes: [draft.code], completed_at: null },
        ...{ items: lines(2), shipping_methods: [{ id: "sm_1", amount: 4 }] },
        ...{ discount_total: 0, tax_total: 0, total: 44, adjustments: [], applied: [] },
        rejected: [{ code: draft.code, reason: "not_found", message: expect.any(String) }],
      },
    })
  })

  test("reaches only the carts of its channels, and those in none", async () => {
    const [own, foreign] = await Promise.all(
      ["Web", "App"].map((name) => shop.create("/admin/sales-channels", { name })),
    )
    const storefront = await shop.givenStorefront([own.sales_channel.id])
    const carts = await Promise.all(
      [own.sales_channel.id, null, foreign.sales_channel.id].map((sales_channel_id) =>
        shop.givenCart({ sales_channel_id }),
      ),
    )

    const statuses = await Promise.all(
      carts.map(async ({ id }) => {
        const [path, body] = [`/store/carts/${id}`, { promo_codes: [] }]
        const replies = [
          storefront.get(path),
          storefront.post(`${path}/promotions`, body),
          storefront.delete(`${path}/promotions`, body),
          shop.client().get(path),
        ]
        return (await Promise.all(replies)).map(({ status }) => status).join(" ")
      }),
    )

    expect(statuses).toEqual(["200 200 200 401", "200 200 200 401", "404 404 404 401"])
  })

  test("adds and removes a code in any spelling", async () => {
    const [storefront, { code }, { id }] = await Promise.all([
      shop.givenStorefront(),
      shop.givenPromotion(),
      shop.givenCart(),
    ])
    const path = `/store/carts/${id}/promotions`
    await storefront.post(path, { promo_codes: [code] })

    expect((await storefront.post(path, { promo_codes: [code.toLowerCase()] })).body).toMatchObject({
      cart: { promo_codes: [code], total: 35 },
    })
    expect((await storefront.delete(path, { promo_codes: [` ${code.toLowerCase()}`] })).body).toMatchObject({
      cart: { promo_codes: [], total: 40 },
    })
  })

  test.each([
    [FROM_30, "rules_not_met"],
    [{ status: "inactive" }, "not_found"],
  ])("adds no code when one is rejected, and is told why: %#", async (fields, reason) => {
    const [storefront, good, bad] = await Promise.all([
      shop.givenStorefront(),
      shop.givenPromotion(),
      shop.givenPromotion(fields),
    ])
    const cart = await shop.givenCart({ items: lines(1) })

    const reply = await storefront.post(`/store/carts/${cart.id}/promotions`, { promo_codes: [good.code, bad.code] })

    expect(reply).toMatchObject({
      status: 400,
      body: { type: "not_allowed", code: reason, rejected: [{ code: bad.code, reason }] },
    })
    expect(JSON.stringify(reply.body)).not.toMatch(/active/)
    expect(await shop.cart(cart.id)).toEqual(cart)
  })

  test("is slowed down when it guesses codes", async () => {
    const [storefront, { id }] = await Promise.all([shop.givenStorefront(), shop.givenCart()])
    const statuses = []

    for (const round of [1, 2, 3, 4, 5]) {
      const promo_codes = Array.from({ length: 20 }, (_, index) => `GUESS-${round}-${index}`)
      statuses.push((await storefront.post(`/store/carts/${id}/promotions`, { promo_codes })).status)
    }

    expect([statuses[0], statuses.at(-1)]).toEqual([400, 429])
  })
})

describe("completing a cart", () => {
  test("charges and redeems once, answers the same again, and ends all changes", async () => {
    const heard: unknown[] = []
    await using _subscription = shop.container
      .resolve(Modules.EVENT_BUS)
      .subscribe("cart.completed", ({ data }) => heard.push(data))
    const { code, used } = await shop.givenPromotion()
    const { id } = await shop.givenCart({ promo_codes: [code] })

    const [first, second] = [await shop.complete(id), await shop.complete(id)]

    expect(first.body).toMatchObject({
      cart: { id, total: 35, completed_at: expect.any(String) },
      redemption: { reference: id, status: "confirmed", discount_total: 5 },
    })
    expect(second.body).toEqual(first.body)
    expect([await used(), await shop.payments(id)]).toEqual([5, [{ amount: 35, refunded: false }]])
    expect(await update(id, { items: lines(1) })).toMatchObject({ status: 400, body: { code: "cart_completed" } })
    await eventually(() => expect(heard).toEqual([{ id, redemption_id: first.body.redemption.id }]))
  })

  test("makes a redemption even with no discount, and passes over a rejected code", async () => {
    const { id } = await shop.givenCart({ promo_codes: ["NOPE"], additional_data: null })

    expect((await shop.complete(id, { additional_data: null })).body).toMatchObject({
      redemption: { status: "confirmed", discount_total: 0 },
    })
  })

  test("refuses a discount that has changed, shows the new one, and then accepts it", async () => {
    const { code } = await shop.givenPromotion({ budget: 5 })
    const [winner, loser] = [
      await shop.givenCart({ promo_codes: [code] }),
      await shop.givenCart({ promo_codes: [code] }),
    ]
    await shop.complete(winner.id)

    expect(await shop.complete(loser.id)).toMatchObject({
      status: 409,
      body: { code: "price_changed", evaluation: { total: 40 } },
    })

    expect(await shop.payments(loser.id)).toEqual([])
    expect(await shop.cart(loser.id)).toMatchObject({
      total: 40,
      completed_at: null,
      rejected: [{ reason: "budget_exceeded" }],
    })
    expect(await shop.complete(loser.id)).toMatchObject({ status: 200, body: { cart: { total: 40 } } })
  })

  test("refuses a discount that is as large as before but leaves another total to pay", async () => {
    const { id: promotionId, code } = await shop.givenPromotion()
    const { id, total } = await shop.givenCart({ items: [{ ...lines(2)[0], tax_rate: 20 }], promo_codes: [code] })
    await shop.create(`/admin/promotions/${promotionId}`, { is_tax_inclusive: true })

    expect([total, await shop.complete(id)]).toMatchObject([
      42,
      { status: 409, body: { code: "price_changed", evaluation: { discount_total: 5, total: 43 } } },
    ])

    expect(await shop.payments(id)).toEqual([])
    expect(await shop.complete(id)).toMatchObject({ status: 200, body: { cart: { total: 43 } } })
  })

  test("gives the budget back when the hook fails, and can be tried again", async () => {
    const { code, used } = await shop.givenPromotion({ budget: 5 })
    const { id } = await shop.givenCart({ promo_codes: [code] })

    expect(await shop.complete(id, FRAUD)).toMatchObject({ status: 400, body: { code: "fraud" } })
    expect([await used(), await shop.payments(id)]).toEqual([0, [{ amount: 35, refunded: true }]])

    expect((await shop.complete(id)).status).toBe(200)
    expect([await used(), await shop.redemptionStatuses(id)]).toEqual([5, ["canceled", "confirmed"]])
  })

  test("keeps its hold however long the payment takes, and nobody can change the cart meanwhile", async () => {
    const { code, used } = await shop.givenPromotion({ budget: 5 })
    const { id } = await shop.givenCart({ promo_codes: [code] })
    using _slowPayment = completeCartWorkflow.hooks.authorize(async ({ redemption }, { container }) => {
      expect(redemption).toMatchObject({ status: "held", expires_at: null })
      expect(await used()).toBe(5)
      // From here the cart's lock can be entered, as it could be taken once a dead process's lease had run out.
      const change = updateCartWorkflow(container).run({ input: { id, items: lines(9) } })
      await expect(change).rejects.toMatchObject({ code: "cart_completing" })
      shop.clock.advance({ days: 400 })
    })

    const { result } = await completeCartWorkflow(shop.container)
      .run({ input: { id } })
      .finally(() => shop.clock.set(new Date()))

    expect(result).toMatchObject({ cart: { total: 35 }, redemption: { status: "confirmed" } })
  })

  test("refunds the payment if the hold was canceled by hand meanwhile", async () => {
    const { id } = await shop.givenCart()
    using _meddling = completeCartWorkflow.hooks.authorize(({ redemption }) =>
      shop.create(`/admin/redemptions/${redemption.id}/cancel`, {}),
    )

    expect((await shop.complete(id)).status).toBe(409)

    expect(await shop.payments(id)).toEqual([{ amount: 40, refunded: true }])
    expect(await shop.cart(id)).toMatchObject({ completed_at: null })
  })
})
