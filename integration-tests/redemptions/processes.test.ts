import { createTestApp } from "medusa-like/testing"
import { beforeAll, expect, test, vi } from "vitest"
import {
  evaluated,
  expectBalancedLedger,
  givenAutomaticOffer,
  givenOffer,
  givenUniqueCode,
  orderOf,
  redeem,
  redeemed,
  sql,
  succeeded,
  tally,
  times,
  usedBy,
} from "../support/checkout.js"
import { runCli } from "../support/processes.js"
import { startServer } from "../support/servers.js"

let app, servers
beforeAll(async () => {
  app = await createTestApp()
  servers = await times(2, () => startServer(app))
  return async () => {
    await Promise.all(servers.map((server) => server.stop()))
    await app[Symbol.asyncDispose]()
  }
})

const fromBoth = (count, orderFor) => times(count, (index) => redeem(servers[index % 2], orderFor(index)))

test("of 200 redemptions at once from two processes, exactly as many succeed as the budgets allow", async () => {
  const overall = await givenOffer(app, { budget: { type: "spend", currency_code: "usd", limit: 575 } })
  const personal = await givenOffer(app, {
    off: 5,
    budget: { type: "use_by_attribute", attribute: "customer", limit: 3 },
  })
  const unlimited = await givenOffer(app, { off: 1 })

  const replies = await fromBoth(200, (index) => {
    // The codes come in different orders, which must not matter to the order of locks.
    if (index < 120) return orderOf(index % 3 ? [overall, unlimited] : [unlimited, overall])
    return orderOf([unlimited, personal], { customer_id: `cus_${index % 5}`, email: `${index % 5}@example.com` })
  })

  expect(tally(replies)).toEqual({ 200: 57 + 15, "400 budget_exceeded": 63, "400 customer_budget_exceeded": 65 })
  expect(await usedBy(app, overall)).toEqual({ promotion: 57, budget: 570 })
  expect((await usedBy(app, unlimited)).promotion).toBe(72)
  await expectBalancedLedger(app)
})

test("a single-use code redeemed from two processes at once is used once", async () => {
  await givenUniqueCode(app, await givenOffer(app, { requires_unique_code: true }), "only-once")
  expect(tally(await fromBoth(20, () => orderOf("ONLY-ONCE")))).toEqual({ 200: 1, "400 usage_limit_reached": 19 })
})

test("a limit that is set while redemptions are in flight counts them", async () => {
  const offer = await givenOffer(app)
  const { container } = app
  let racing
  await container.resolve("database").transaction(async () => {
    await container.resolve("promotion").redeem(orderOf(offer))
    await succeeded(servers[0].admin.post(`/admin/promotions/${offer.id}`, { limit: 1 }))
    racing = fromBoth(4, () => orderOf(offer))
    const waiting =
      "select from pg_locks join pg_stat_activity using (pid) where not granted and datname = current_database()"
    await vi.waitUntil(
      async () => (await container.resolve("database").outsideTransaction(() => sql(app, waiting))).length > 0,
      10_000,
    )
  })
  expect(tally(await racing)).toEqual({ "400 usage_limit_reached": 4 })
})

test("an edit shows on another process within a second", async () => {
  const { offer, shop } = await givenAutomaticOffer(app)
  const coded = await givenOffer(app, { off: 5, campaign: {} })
  const discountAfterASecond = async () => {
    await new Promise((resolve) => setTimeout(resolve, 1000))
    return (await evaluated(servers[1], coded, shop)).discount_total
  }
  expect(await discountAfterASecond()).toBe(15)

  await succeeded(servers[0].admin.post(`/admin/promotions/${offer.id}`, { application_method: { value: 20 } }))
  await succeeded(servers[0].admin.post(`/admin/campaigns/${coded.campaign_id}`, { ends_at: "2001-01-01" }))
  expect(await discountAfterASecond()).toBe(20)
})

test("ledger:verify passes on a true ledger, and names a counter that was tampered with", async () => {
  const offer = await givenOffer(app)
  await redeemed(app, orderOf(offer))
  const verify = () => runCli(["ledger:verify"], { env: { DATABASE_URL: app.databaseUrl } })
  expect(await verify()).toMatchObject({ code: 0, stdout: expect.stringContaining("The ledger agrees") })

  await sql(app, "update ledger_counter set used = 5 where owner_id = $1", [offer.id])
  expect(await verify()).toMatchObject({ code: 1, stdout: `${offer.id}: the counter says 5, the ledger 1\n` })
})
