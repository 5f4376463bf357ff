import { randomUUID } from "node:crypto"
import { join } from "node:path"
import { Modules } from "medusa-like"
import { createTestApp, type TestAppOptions, type TestClient } from "medusa-like/testing"
import { expect } from "vitest"
import { REPOSITORY } from "../support/processes.js"

export const directory = join(REPOSITORY, "integration-tests/fixtures/payments")
export const FRAUD = { additional_data: { fraud: true } }

export type Shop = Awaited<ReturnType<typeof openShop>>
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the tests check the shape
export type Body = any

/** An app whose `authorize` hook takes payments. */
export async function openShop(options: TestAppOptions = {}) {
  const app = await createTestApp({ directory, ...options })
  const database = app.container.resolve("database")
  const promotions = app.container.resolve(Modules.PROMOTION)
  await database.query(
    "create table payment (key text primary key, cart_id text, amount float8, refunded bool default false)",
  )
  const create = async (path: string, body: object) => {
    const reply = await app.admin.post<Body>(path, body)
    expect(reply).toMatchObject({ status: 200 })
    return reply.body
  }

  return {
    ...app,
    database,
    create,
    /** 5.00 off the order, from a budget of its own. */
    async givenPromotion({ budget = 100, ...fields }: { budget?: number; [field: string]: unknown } = {}) {
      const code = randomUUID().toUpperCase()
      const { promotion } = await create("/admin/promotions", {
        code,
        type: "standard",
        status: "active",
        application_method: { type: "fixed", target_type: "order", value: 5, currency_code: "eur" },
        campaign: {
          name: code,
          campaign_identifier: code,
          budget: { type: "spend", currency_code: "eur", limit: budget },
        },
        ...fields,
      })
      const used = async () =>
        (await app.admin.get<Body>(`/admin/campaigns/${promotion.campaign_id}`)).body.campaign.budget.used
      return { code, id: promotion.id as string, used }
    },
    /** Costs 40.00. */
    givenCart: async (fields: object = {}) =>
      (
        await create("/admin/carts", {
          currency_code: "eur",
          items: [{ id: "li_1", quantity: 2, unit_price: 20 }],
          ...fields,
        })
      ).cart,
    async givenStorefront(channelIds: string[] = []) {
      const { api_key } = await create("/admin/api-keys", { title: "Web", type: "publishable" })
      await create(`/admin/api-keys/${api_key.id}/sales-channels`, { add: channelIds })
      return app.client({ "x-publishable-api-key": api_key.token })
    },
    cart: async (id: string) => (await app.admin.get<Body>(`/admin/carts/${id}`)).body.cart,
    complete: (id: string, body?: object, client: TestClient = app.admin) =>
      client.post<Body>(`/admin/carts/${id}/complete`, body),
    redemptionStatuses: async (id: string) =>
      (await promotions.listRedemptions({ reference: id })).map(({ status }) => status),
    payments: (id: string) =>
      database.query("select amount, refunded from payment where cart_id = $1 order by key", [id]),
  }
}
