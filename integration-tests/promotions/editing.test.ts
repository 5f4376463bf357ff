import { randomUUID } from "node:crypto"
import { createTestApp } from "medusa-like/testing"
import {
  batchPromotionRulesWorkflow,
  createPromotionsWorkflow,
  createStep,
  createWorkflow,
  deleteCampaignsWorkflow,
  updatePromotionsWorkflow,
} from "medusa-like/workflows"
import { afterAll, describe, expect, test } from "vitest"

const app = await createTestApp({ logLevel: "silent" })
afterAll(() => app[Symbol.asyncDispose]())
const { admin } = app

const RULE = { attribute: "items.product.id", operator: "in", values: ["prod_1"] }
const BUY_GET = {
  type: "percentage",
  value: 100,
  target_type: "items",
  allocation: "each",
  max_quantity: 1,
  apply_to_quantity: 1,
  buy_rules_min_quantity: 2,
  buy_rules: [RULE],
  target_rules: [RULE],
}
const promotionOf = (method = {}, fields = {}) => ({
  code: randomUUID(),
  type: "standard",
  application_method: { type: "percentage", value: 10, target_type: "order", ...method },
  ...fields,
})
const campaignOf = (fields = {}) => ({ name: "Spring", campaign_identifier: randomUUID(), ...fields })
async function created(resource: "promotion" | "campaign", body: object) {
  const reply = await admin.post(`/admin/${resource}s`, body)
  expect(reply).toMatchObject({ status: 200 })
  return reply.body[resource]
}
const givenPromotion = (method = {}, fields = {}) => created("promotion", promotionOf(method, fields))
const givenCampaign = (fields = {}) => created("campaign", campaignOf(fields))
const stored = async ({ id }) => (await admin.get(`/admin/promotions/${id}`)).body.promotion
const refusalNaming = (field: string) => ({
  status: 400,
  body: { type: "invalid_data", message: expect.stringContaining(field) },
})
const EURO_BUDGET = { budget: { type: "spend", currency_code: "EUR", limit: 100 } }

describe("a promotion is refused by field, and nothing is stored", () => {
  test.each([
    ["application_method.value", { value: 0 }, {}],
    ["application_method.value", { value: 100.01 }, {}],
    ["application_method.value", { type: "fixed", currency_code: "usd", value: -1 }, {}],
    ["application_method.value", { value: "10" }, {}],
    ["application_method.currency_code", { type: "fixed" }, {}],
    ["application_method.currency_code", { currency_code: "abc" }, {}],
    ["application_method.currency_code", { max_discount_amount: 5 }, {}],
    ["application_method.currency_code", { tiers: [{ min_subtotal: 50, value: 15 }] }, {}],
    ["application_method.currency_code", { currency_code: "usd" }, { campaign: campaignOf(EURO_BUDGET) }],
    ["application_method.tiers[0].value", { tiers: [{ min_quantity: 2, value: 101 }] }, {}],
    ["application_method.tiers", { tiers: [{ value: 15 }] }, {}],
    [
      "application_method.tiers",
      {
        currency_code: "usd",
        tiers: [
          { min_subtotal: 5, value: 15 },
          { min_quantity: 2, value: 20 },
        ],
      },
      {},
    ],
    ["application_method.allocation", { target_type: "items" }, {}],
    ["application_method.allocation", { allocation: "once", max_quantity: 1 }, {}],
    ["application_method.max_quantity", { target_type: "items", allocation: "each", max_quantity: 0 }, {}],
    ["application_method.max_quantity", { target_type: "items", allocation: "each", max_quantity: 1.5 }, {}],
    ["application_method.max_quantity", { allocation: "across", max_quantity: 1 }, {}],
    ["application_method.max_quantity", { ...BUY_GET, apply_to_quantity: 2 }, { type: "buyget" }],
    ["application_method.buy_rules_min_quantity", { ...BUY_GET, buy_rules_min_quantity: null }, { type: "buyget" }],
    ["application_method.buy_rules", { ...BUY_GET, buy_rules: [] }, { type: "buyget" }],
    ["application_method.buy_rules", BUY_GET, {}],
    ["application_method.target_rules", { target_rules: [RULE] }, {}],
    ["application_method.target_selection_strategy", { target_selection_strategy: "cheapest_first" }, {}],
    ["application_method.amount", { amount: 1 }, {}],
    ["code", {}, { code: " \u00a0" }],
    ["code", {}, { code: "x".repeat(256) }],
    ["limit", {}, { limit: 0 }],
    ["limit", {}, { limit: 1, is_automatic: true }],
    ["requires_unique_code", {}, { requires_unique_code: true, is_automatic: true }],
    ["rules[0].values", {}, { rules: [{ ...RULE, values: [] }] }],
    ["rules[0].values", {}, { rules: [{ ...RULE, operator: "gte", values: "fifty" }] }],
    ["rules[0].values", {}, { rules: [{ ...RULE, values: Array.from({ length: 10_001 }, String) }] }],
    ["campaign_id", {}, { campaign: campaignOf(), campaign_id: "procamp_1" }],
    ["campaign.ends_at", {}, { campaign: campaignOf({ starts_at: "2031-03-02", ends_at: "2031-03-01" }) }],
  ])("%s %#", async (field, method, fields) => {
    const counts = () =>
      Promise.all(
        ["promotions", "campaigns"].map(async (list) => (await admin.get(`/admin/${list}?limit=0`)).body.count),
      )
    const before = await counts()

    expect(await admin.post("/admin/promotions", promotionOf(method, fields))).toMatchObject(refusalNaming(`${field}:`))
    expect(await counts()).toEqual(before)
  })
})

test.each([
  ["name", { name: " " }],
  ["starts_at", { starts_at: "2031-03-01T10:00:00" }],
  ["budget.limit", { budget: { type: "spend", currency_code: "usd", limit: -1 } }],
  ["budget.limit", { budget: { type: "usage", limit: 1.5 } }],
  ["budget.currency_code", { budget: { type: "spend" } }],
  ["budget.currency_code", { budget: { type: "usage", currency_code: "usd" } }],
  ["budget.attribute", { budget: { type: "spend_by_attribute" } }],
  ["budget.reset.time_zone", { budget: { type: "usage", reset: { every: "day", time_zone: "Mars/Olympus" } } }],
])("a campaign with a wrong %s is refused", async (field, fields) => {
  expect(await admin.post("/admin/campaigns", campaignOf(fields))).toMatchObject(refusalNaming(`${field}:`))
})

describe("codes", () => {
  test("a code is stored as typed, and is taken and found in any case and spacing until it is deleted", async () => {
    const { id } = await givenPromotion({}, { code: "Straße " })

    expect(await admin.post("/admin/promotions", promotionOf({}, { code: " STRASSE" }))).toMatchObject(
      refusalNaming("code:"),
    )
    expect(await stored({ id: "strasse" })).toMatchObject({ id, code: "Straße " })
    await admin.delete(`/admin/promotions/${id}`)
    expect((await admin.get(`/admin/promotions/${id}`)).status).toBe(404)
    await givenPromotion({}, { code: "STRASSE" })
  })

  test("of ten requests for one code, one succeeds and leaves the only inline campaign", async () => {
    const request = () =>
      admin.post("/admin/promotions", promotionOf({}, { code: "RACE", campaign: campaignOf({ name: "Racing" }) }))

    const replies = await Promise.all(Array.from({ length: 10 }, request))

    expect(replies.map(({ status }) => status).toSorted()).toEqual([200, ...Array(9).fill(400)])
    expect((await admin.get("/admin/campaigns?q=Racing")).body.count).toBe(1)
  })
})

describe("updates", () => {
  test("a method is merged into the stored one, and across clears max_quantity", async () => {
    const { id } = await givenPromotion({
      target_type: "items",
      allocation: "each",
      max_quantity: 2,
      target_rules: [RULE],
    })

    const { body } = await admin.post(`/admin/promotions/${id}`, { application_method: { allocation: "across" } })

    expect(body.promotion.application_method).toMatchObject({
      value: 10,
      max_quantity: null,
      target_rules: [{ operator: "in" }],
    })
  })

  test("no route can leave a promotion that could not have been created", async () => {
    const euros = await givenCampaign(EURO_BUDGET)
    const dollars = await givenPromotion({ currency_code: "usd" })
    const member = await givenPromotion({ currency_code: "eur" }, { campaign_id: euros.id })
    const buyGet = await givenPromotion(BUY_GET, { type: "buyget" })
    const [buyRule] = buyGet.application_method.buy_rules

    for (const [path, body] of [
      ["promotions", promotionOf({}, { campaign_id: euros.id })],
      [`promotions/${dollars.id}`, { campaign_id: euros.id }],
      [`promotions/${dollars.id}`, { campaign_id: "procamp_none" }],
      [`campaigns/${euros.id}/promotions`, { add: [dollars.id] }],
      [`promotions/${member.id}`, { application_method: { currency_code: "usd" } }],
      [`promotions/${dollars.id}/target-rules/batch`, { create: [RULE] }],
      [`promotions/${buyGet.id}`, { type: "standard" }],
      [`promotions/${buyGet.id}/buy-rules/batch`, { delete: [buyRule.id] }],
      [`promotions/${buyGet.id}/buy-rules/batch`, { update: [{ id: buyRule.id, operator: "gt", values: "prod_1" }] }],
    ]) {
      expect([path, (await admin.post(`/admin/${path}`, body)).status]).toEqual([path, 400])
    }
    expect(await Promise.all([dollars, member, buyGet].map(stored))).toEqual([dollars, member, buyGet])
  })

  test("two updates that are each fine cannot together break a rule", async () => {
    for (let round = 0; round < 5; round++) {
      const { id } = await givenPromotion()
      const replies = await Promise.all(
        [{ limit: 5 }, { is_automatic: true }].map((body) => admin.post(`/admin/promotions/${id}`, body)),
      )
      expect(replies.map(({ status }) => status).toSorted()).toEqual([200, 400])
    }
  })

  test("a write to an unknown id is 404, and deleting one succeeds", async () => {
    for (const path of [
      "promotions/none",
      "promotions/none/rules/batch",
      "campaigns/none",
      "campaigns/none/promotions",
    ]) {
      expect([path, (await admin.post(`/admin/${path}`, {})).status]).toEqual([path, 404])
    }
    expect((await admin.delete("/admin/campaigns/none")).body).toEqual({
      id: "none",
      object: "campaign",
      deleted: true,
    })
  })
})

describe("batches touch only the record in their path", () => {
  test("rules", async () => {
    const [mine, other] = [await givenPromotion({}, { rules: [RULE] }), await givenPromotion({}, { rules: [RULE] })]
    const batch = (body) => admin.post(`/admin/promotions/${mine.id}/rules/batch`, body)
    const foreign = other.rules[0].id

    expect(await batch({ create: [RULE], update: [{ id: foreign, values: "x" }] })).toMatchObject(
      refusalNaming("update[0].id"),
    )
    expect((await batch({ delete: [foreign] })).body.deleted.ids).toEqual([foreign])
    expect([(await stored(mine)).rules, await stored(other)]).toEqual([mine.rules, other])
  })

  test("a campaign's promotions", async () => {
    const [mine, other] = [await givenCampaign(), await givenCampaign()]
    const [free, taken] = [await givenPromotion(), await givenPromotion({}, { campaign_id: other.id })]
    const change = (body) => admin.post(`/admin/campaigns/${mine.id}/promotions?fields=promotions.id`, body)

    expect((await change({ add: [free.id, taken.id, "promo_none"] })).body.campaign.promotions).toEqual([
      { id: free.id },
    ])
    expect((await change({ remove: [free.id, taken.id] })).body.campaign.promotions).toEqual([])
    expect(await stored(taken)).toEqual(taken)
  })
})

test("deleting a campaign frees its promotions and switches off the active ones, even one that is joining it", async () => {
  const { id: campaign_id } = await givenCampaign()
  const [active, draft] = [
    await givenPromotion({}, { campaign_id, status: "active" }),
    await givenPromotion({}, { campaign_id }),
  ]
  const join = () => admin.post("/admin/promotions", promotionOf({}, { campaign_id, status: "active" }))

  const [first, , second] = await Promise.all([join(), admin.delete(`/admin/campaigns/${campaign_id}`), join()])

  const joined = [first, second].filter(({ status }) => status !== 404).map(({ body }) => body.promotion)
  for (const promotion of [active, ...joined]) {
    expect(await stored(promotion)).toMatchObject({ status: "inactive", campaign_id: null, campaign: null })
  }
  expect(await stored(draft)).toMatchObject({ status: "draft", campaign_id: null })
})

describe("workflows", () => {
  test("a hook gets additional_data, and its failure undoes the write and its audit entry", async () => {
    createPromotionsWorkflow.hooks.promotionsCreated(({ additional_data }) => {
      if (additional_data?.veto) throw new Error("vetoed")
    })
    const entries = async () => (await admin.get("/admin/audit-logs?resource=promotion&limit=0")).body.count
    const before = await entries()

    await admin.post("/admin/promotions", promotionOf({}, { code: "VETOED", additional_data: { veto: true } }))
    await givenPromotion({}, { additional_data: { veto: false } })

    expect([await stored({ id: "VETOED" }), await entries()]).toEqual([undefined, before + 1])
  })

  test("a durable workflow that fails later puts back what they had committed", async () => {
    const campaign = await givenCampaign(EURO_BUDGET)
    const fields = { campaign_id: campaign.id, status: "active", rules: [RULE], metadata: { a: 1 } }
    const promotion = await givenPromotion({ currency_code: "eur" }, fields)
    const { id } = promotion
    const failStep = createStep("fail", () => Promise.reject(new Error("too late")))
    const editThenFail = createWorkflow("edit-then-fail", () => {
      createPromotionsWorkflow.runAsStep({ input: { promotionsData: [promotionOf({}, { code: "UNDONE" })] } })
      const changes = { id, code: "RENAMED", metadata: { b: 2 }, application_method: { value: 50 } }
      updatePromotionsWorkflow.runAsStep({ input: { promotionsData: [changes] } })
      batchPromotionRulesWorkflow.runAsStep({ input: { id, rule_type: "rules", delete: [promotion.rules[0].id] } })
      deleteCampaignsWorkflow.runAsStep({ input: { ids: [campaign.id] } })
      failStep()
    })

    const { errors } = await editThenFail(app.container).run({ throwOnError: false })

    expect(errors.map(({ error }) => error.message)).toEqual(["too late"])
    expect(await stored({ id: "UNDONE" })).toBeUndefined()
    const restored = await stored(promotion)
    expect(restored.metadata).toEqual({ a: 1 })
    expect(restored).toMatchObject({
      code: promotion.code,
      status: "active",
      application_method: { value: 10 },
      rules: [{ attribute: RULE.attribute, values: [{ value: "prod_1" }] }],
      campaign: { id: campaign.id, budget: { limit: 100 } },
    })
  })
})
