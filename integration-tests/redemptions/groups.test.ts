import { createTestApp } from "medusa-like/testing"
import { createRedemptionWorkflow } from "medusa-like/workflows"
import { beforeAll, expect, test, vi } from "vitest"
import { closeWithBalancedLedger, givenOffer, orderOf, redeemed, sql, usedBy } from "../support/checkout.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

/** Through the workflow and not over HTTP, so that they really arrive together. Gives each one's id or error code. */
const redeemTogether = (orders) =>
  Promise.all(
    orders.map((input) =>
      createRedemptionWorkflow(app.container)
        .run({ input })
        .then(
          ({ result }) => result.id,
          (error) => error.code ?? error.message,
        ),
    ),
  )

/** An offer whose terms are in memory, so that no order waits for them. */
async function givenWarmOffer(fields) {
  const offer = await givenOffer(app, fields)
  await redeemed(app, orderOf(offer, { customer_id: "first" }))
  return offer
}

const made = expect.stringMatching(/^red_/)

test("orders that arrive together share one commit, and each has its own ledger entries and event", async () => {
  const heard = []
  await using _confirmed = app.container.resolve("event_bus").subscribe("redemption.confirmed", ({ data }) => {
    heard.push(data.id)
  })
  await using _exhausted = app.container.resolve("event_bus").subscribe("campaign.budget_exhausted", ({ data }) => {
    heard.push(data.id)
  })
  const offer = await givenWarmOffer({ budget: { type: "spend", currency_code: "usd", limit: 60 } })

  const ids = await redeemTogether([1, 2, 3, 4, 5].map(() => orderOf(offer)))

  const commits = await sql(app, "select distinct xmin::text from redemption where id = any($1)", [ids])
  expect([ids, commits.length]).toEqual([Array(5).fill(made), 1])
  const expected = [...ids, offer.campaign_id].sort()
  await vi.waitFor(() => expect(heard.filter((id) => expected.includes(id)).sort()).toEqual(expected), 20_000)
  await app.container.resolve("promotion").cancelRedemption(ids[2])
  expect(await usedBy(app, offer)).toEqual({ promotion: 5, budget: 50 })
})

test("an order that is over its limit, repeated or unstorable fails no other that came with it", async () => {
  const offer = await givenWarmOffer({ budget: { type: "use_by_attribute", attribute: "customer_id", limit: 1 } })
  const by = (customer_id, fields = {}) => orderOf(offer, { customer_id }, fields)
  await sql(app, "alter table redemption add check (reference <> 'unstorable')")

  const overLimit = await redeemTogether([by("ann"), by("ann"), by("bob")])
  const repeated = await redeemTogether([by("cy", { reference: "twice" }), by("cy", { reference: "twice" }), by("di")])
  const unstorable = await redeemTogether([by("ed", { reference: "unstorable" }), by("flo")])

  expect([overLimit.slice(0, 2).sort(), overLimit[2]]).toEqual([["customer_budget_exceeded", made], made])
  expect(repeated).toEqual([repeated[1], made, made])
  expect(unstorable).toEqual([expect.not.stringMatching(/^red_/), made])
  expect((await usedBy(app, offer)).promotion).toBe(6)
})

test("an order that waits for a lock holds up no other", async () => {
  const [locked, free] = [await givenWarmOffer({ limit: 10 }), await givenWarmOffer({ limit: 10 })]
  const database = app.container.resolve("database")
  let waiting

  await database.transaction(async () => {
    await app.container.resolve("promotion").redeem(orderOf(locked))
    waiting = database.outsideTransaction(() => redeemTogether([orderOf(locked)]))
    expect(await database.outsideTransaction(() => redeemTogether([orderOf(free)]))).toEqual([made])
  })

  expect(await waiting).toEqual([made])
})

test("with a hook handler, each order keeps a transaction of its own", async () => {
  const offer = await givenWarmOffer({})
  using _ = createRedemptionWorkflow.hooks.redemptionCreated(({ cart }) => {
    if (cart.customer_id === "ann") throw new Error("Not today")
  })

  const outcomes = await redeemTogether(["ann", "bob"].map((customer_id) => orderOf(offer, { customer_id })))

  expect(outcomes).toEqual(["Not today", made])
  expect(await sql(app, "select from redemption where $1 = any(promotion_ids)", [offer.id])).toHaveLength(2)
})
