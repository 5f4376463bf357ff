import { createTestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { cartOf, evaluated, expectBalancedLedger, orderOf, redeem, succeeded } from "../support/checkout.js"
import { countsOf, imported, logIn, runImport, statusWithKey } from "./importing.js"
import { createMedusaShop, DELETED } from "./medusa-shop.js"

const ONE_EACH = { type: "use_by_attribute", attribute: "customer_id", limit: 1 }
const PRODUCTS = [{ attribute: "items.product.id", values: ["p1", "p2"] }]

let app, shop, tokens, dryRun, afterDryRun, report

async function fillShop() {
  await shop.user("ana", { email: "Ana@Shop.example", password: "pä55", first_name: "Ana" })
  await shop.user("twin", { email: "ana@shop.example", password: "another" })
  await shop.user("clash", { email: "admin@example.com", password: "takeover" })
  await shop.user("gone", { password: "secret", ...DELETED })
  await shop.user("sso")
  await shop.user("careful", { password: "secret" })
  await shop.insert("auth_mfa_factor", { id: "mfa", auth_identity_id: "authid_careful", status: "enabled" })
  await shop.login("shopper", "shopper@shop.example", "secret", { customer_id: "cus_1" })

  tokens = {
    backend: await shop.key("backend"),
    revoked: await shop.key("revoked", { revoked_at: "2025-01-01", revoked_by: "user_ana" }),
    deleted: await shop.key("deleted", DELETED),
    store: await shop.key("store", { type: "publishable" }),
  }
  for (const [name, channel, link] of [["web"], ["closed", DELETED], ["unlinked", {}, DELETED]]) {
    await shop.insert("sales_channel", { id: `sc_${name}`, name, ...channel })
    const ids = { id: name, publishable_key_id: "apk_store", sales_channel_id: `sc_${name}` }
    await shop.insert("publishable_api_key_sales_channel", { ...ids, ...link })
  }

  for (const currency_code of ["usd", "eur"]) await shop.insert("store_currency", { id: currency_code, currency_code })
  await shop.promotion("ONCE", { budget: { ...ONE_EACH, used: 1 }, usage: { cus_1: 1 } })
  await shop.promotion("MAIL", {
    budget: { ...ONE_EACH, attribute: "customer_email", limit: 2 },
    usage: { "A@x.com": 1, "a@x.com": 1 },
  })
  await shop.promotion("SPEND", { budget: { type: "spend", currency_code: "usd", limit: 100, used: 97.35 } })
  await shop.promotion("LIMITED", { limit: 2, used: 2 })
  const perCustomer = { budget: { ...ONE_EACH, type: "spend_by_attribute", limit: 20 }, usage: { cus_1: 18 } }
  await shop.promotion("DOLLARS", perCustomer)
  await shop.promotion("ANYMONEY", { ...perCustomer, method: { type: "percentage", currency_code: null } })
  await shop.promotion("BOGO", {
    type: "buyget",
    metadata: { team: "crm" },
    created_at: "2024-05-06T07:08:09.123Z",
    method: {
      type: "percentage",
      value: 100,
      target_type: "items",
      allocation: "each",
      max_quantity: 1,
      apply_to_quantity: 1,
      buy_rules_min_quantity: 2,
    },
    rules: [
      { attribute: "customer.groups.id", values: ["vip"] },
      { attribute: "region", values: ["x"], ...DELETED },
    ],
    target_rules: PRODUCTS,
    buy_rules: PRODUCTS,
  })
  await shop.promotion("ORPHAN", { campaign: DELETED, budget: { type: "usage", limit: 0 } })
  await shop.promotion("ERASED", DELETED)
  await shop.promotion("Twin", { status: "draft" })
  await shop.promotion("TWIN")
  await shop.promotion("NOCURRENCY", { method: { currency_code: null }, limit: 5, used: 1 })
  await shop.promotion("NOVALUES", { rules: [{ attribute: "region", values: [] }] })
  await shop.promotion("BACKWARDS", { campaign: { starts_at: "2030-01-01", ends_at: "2029-01-01" } })
}

beforeAll(async () => {
  ;[app, shop] = await Promise.all([createTestApp(), createMedusaShop()])
  await fillShop()
  dryRun = await imported(app, shop, "--dry-run")
  afterDryRun = await Promise.all(["promotions", "api-keys", "users"].map((list) => app.admin.get(`/admin/${list}`)))
  report = await imported(app, shop)
})
afterAll(() => Promise.all([app, shop].map((resource) => resource[Symbol.asyncDispose]())))

const reasonFor = async (code, cart = {}) => (await redeem(app, orderOf(code, cart))).body.code

test("a dry run stores nothing, and reports what the real run does", () => {
  expect(afterDryRun.map(({ body }) => body.count)).toEqual([0, 0, 1])
  expect(dryRun).toBe(report.replace("The import is stored.", "This was a dry run: nothing was stored."))
})

test("a user logs in with the old password, and has the named role", async () => {
  const { token } = await succeeded(logIn(app, "ana@shop.example", "pä55"))
  const ana = app.client({ authorization: `Bearer ${token}` })

  expect((await ana.get("/admin/users/me")).body.user).toMatchObject({ id: "user_ana", first_name: "Ana" })
  expect([(await ana.get("/admin/redemptions")).status, (await ana.get("/admin/users")).status]).toEqual([200, 403])
})

test.each([
  ["gone@shop.example", "secret"],
  ["shopper@shop.example", "secret"],
  ["ana@shop.example", "another"],
  ["admin@example.com", "takeover"],
])("%s cannot log in with %s", async (email, password) => {
  expect((await logIn(app, email, password)).status).toBe(401)
})

test("a secret key works, unless it was revoked or deleted", async () => {
  const statuses = await Promise.all(["backend", "revoked", "deleted"].map((name) => statusWithKey(app, tokens[name])))
  expect(statuses).toEqual([200, 401, 401])
})

test("a publishable key works, with the channels that it still had", async () => {
  const store = app.client({ "x-publishable-api-key": tokens.store })
  expect((await store.post("/store/promotions/evaluate", { cart: cartOf() })).status).toBe(200)
  expect((await app.admin.get("/admin/api-keys/apk_store")).body.api_key.sales_channels).toEqual([
    { id: "sc_web", name: "web" },
  ])
})

test("a promotion keeps its ids, age and rules, and prices as before", async () => {
  expect((await app.admin.get("/admin/promotions/BOGO")).body.promotion).toMatchObject({
    id: "promo_BOGO",
    created_at: "2024-05-06T07:08:09.123Z",
    metadata: { team: "crm" },
    rules: [{ id: "prorul_BOGO_rules_0" }],
    application_method: { id: "proappmet_BOGO", buy_rules: [{ id: "prorul_BOGO_buy_rules_0" }] },
  })
  const cart = {
    customer: { groups: [{ id: "vip" }] },
    items: [{ id: "a", quantity: 3, unit_price: 7, product: { id: "p2" } }],
  }
  expect((await evaluated(app, "BOGO", cart)).discount_total).toBe(7)
})

test("what was used up in Medusa is used up here", async () => {
  expect(await reasonFor("ONCE", { customer_id: "cus_1" })).toBe("customer_budget_exceeded")
  expect(await reasonFor("ONCE", { customer_id: "cus_2" })).toBeUndefined()
  expect(await reasonFor("MAIL", { email: "a@X.com" })).toBe("customer_budget_exceeded")
  expect(await reasonFor("SPEND")).toBe("budget_exceeded")
  expect(await reasonFor("LIMITED")).toBe("usage_limit_reached")
  expect((await app.admin.get("/admin/campaigns/procamp_SPEND")).body.campaign.budget.used).toBe(97.35)
  await expectBalancedLedger(app)
})

test("spending with no currency counts in each that it can have been in", async () => {
  const currenciesOf = async (code) =>
    (await app.admin.get(`/admin/campaigns/procamp_${code}/usages`)).body.usages.map(
      ({ currency_code }) => currency_code,
    )

  expect(await currenciesOf("DOLLARS")).toEqual(["usd"])
  expect((await currenciesOf("ANYMONEY")).toSorted()).toEqual(["eur", "usd"])
  expect(await reasonFor("ANYMONEY", { customer_id: "cus_1", currency_code: "eur" })).toBe("customer_budget_exceeded")
})

test("no promotion comes to life without its campaign", async () => {
  expect([await reasonFor("ORPHAN"), await reasonFor("BACKWARDS"), await reasonFor("ERASED")]).toEqual([
    "inactive",
    "not_found",
    "not_found",
  ])
})

test("the report names all that is not brought, or differs", () => {
  const [refused, different] = report.split("Not brought:")[1].split("Brought, with a difference:")
  const namesIn = (text) => [...text.matchAll(/^ {2}[\w ]+ "(.*?)"/gm)].map(([, name]) => name)

  expect(namesIn(refused)).toEqual([
    "BACKWARDS",
    "NOCURRENCY",
    "NOVALUES",
    "BACKWARDS",
    "Twin",
    "ana@shop.example",
    "admin@example.com",
  ])
  expect(refused).toContain('code: "TWIN" leads to promo_TWIN')
  expect(namesIn(different)).toEqual(["ORPHAN", "ANYMONEY, cus_1", "careful@shop.example", "sso@shop.example"])
  expect(countsOf(report, "promotions")).toEqual([9, 0, 0, 0, 4])
})

test("the audit log has each record, and no hash", async () => {
  const { audit_logs } = await succeeded(app.admin.get("/admin/audit-logs?limit=200"))
  expect(audit_logs).toContainEqual(expect.objectContaining({ resource_id: "apk_backend", action: "import" }))
  expect(JSON.stringify(audit_logs)).not.toMatch(/c2NyeXB0|[\da-f]{32}/)
})

test.each([
  ["another program's database", () => [app.databaseUrl], /not the database of a Medusa 2/],
  [
    "a database that does not exist",
    () => [Object.assign(new URL(shop.url), { pathname: "nowhere" }).href],
    /Cannot connect to Medusa's database/,
  ],
  ["what is no URL", () => ["medusa"], /--from must be a URL/],
  ["an unknown role", () => [shop.url, "--role", "Boss"], /no role "Boss". There are: .*Viewer/],
])("refuses %s in one line", async (_, args, message) => {
  const { code, stderr } = await runImport(app, ...args())
  expect([code, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^error: .*${message.source}.*\n$`))])
})
