import { createTestApp, type TestApp, type TestClient } from "medusa-like/testing"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { type CacheServer, lacks, startRedis } from "../support/cache-servers.js"
import { eventually, MESSAGING_PROJECT } from "../support/messaging.js"
import { startServer } from "../support/servers.js"

const SHOPPERS = 16
const [BUDGET, AMOUNT_OFF] = [100, 10]

describe.skipIf(lacks("redis-server"))("two servers and a worker, on PostgreSQL and Redis", () => {
  let redis: CacheServer
  let app: TestApp
  let processes: Awaited<ReturnType<typeof startServer>>[] = []

  beforeAll(async () => {
    redis = await startRedis()
    app = await createTestApp({ workerMode: "server" })
    const start = (mode: string) =>
      startServer(app, { cwd: MESSAGING_PROJECT, env: { WORKER_MODE: mode, REDIS_URL: redis.url } })
    processes = await Promise.all(["server", "server", "worker"].map(start))
  })
  afterAll(async () => {
    await Promise.all(processes.map((running) => running[Symbol.asyncDispose]()))
    for (const resource of [app, redis]) await resource[Symbol.asyncDispose]()
  })

  /** Sends again what a shop would: a request that met an outage, a lock or a new price. */
  async function insist(client: TestClient, path: string, body?: object) {
    const reply = await eventually(async () => {
      const reply = await client.post(path, body)
      expect([409, 503]).not.toContain(reply.status)
      return reply
    })
    expect(reply).toMatchObject({ status: 200 })
    return reply.body
  }

  async function sell(code: string, afterFirstCheckout: () => Promise<void>) {
    const [first, second, worker] = processes
    const { promotion } = await insist(first!.admin, "/admin/promotions", {
      code,
      type: "standard",
      status: "active",
      application_method: { type: "fixed", target_type: "order", value: AMOUNT_OFF, currency_code: "eur" },
      campaign: {
        name: code,
        campaign_identifier: code,
        budget: { type: "spend", limit: BUDGET, currency_code: "eur" },
      },
    })
    const cart = { currency_code: "eur", promo_codes: [code], items: [{ id: "tea", unit_price: 40, quantity: 1 }] }
    const carts = await Promise.all(Array.from({ length: SHOPPERS }, () => insist(first!.admin, "/admin/carts", cart)))

    // Every shopper clicks twice, and the clicks reach different servers.
    const checkouts = carts.map(({ cart }) =>
      Promise.all([first!, second!].map((server) => insist(server.admin, `/admin/carts/${cart.id}/complete`))),
    )
    const [answers] = await Promise.all([Promise.all(checkouts), Promise.race(checkouts).then(afterFirstCheckout)])

    for (const [one, other] of answers) expect(other.redemption.id).toBe(one.redemption.id)
    expect(answers.reduce((sum, [{ cart }]) => sum + cart.discount_total, 0)).toBe(BUDGET)
    const { campaign } = (await app.admin.get(`/admin/campaigns/${promotion.campaign_id}`)).body
    expect(campaign.budget.used).toBe(BUDGET)
    const events = answers.flatMap(([{ cart, redemption }]) => [
      `cart.completed ${cart.id}`,
      `redemption.confirmed ${redemption.id}`,
    ])
    await eventually(() => expect(events.filter((line) => !worker!.output().includes(line))).toEqual([]))
  }

  test("sixteen shoppers spend a budget for ten exactly, and every checkout is announced", async () => {
    await sell("CALM", async () => undefined)
  })

  test("the same holds when Redis restarts empty in the middle of it", async () => {
    const { admin } = processes[0]!
    const { cart } = await insist(admin, "/admin/carts", { currency_code: "eur", items: [] })

    await sell("STORM", async () => {
      await redis.stop()
      expect((await admin.post(`/admin/carts/${cart.id}/complete`)).status).toBe(503)
      await redis.start()
    })
  })
})
