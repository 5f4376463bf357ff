import { createTestApp } from "medusa-like/testing"
import { expect, test, vi } from "vitest"
import {
  evaluated,
  expectBalancedLedger,
  orderOf,
  redeemed,
  sql,
  succeeded,
  usagesOf,
  usedBy,
} from "../support/checkout.js"
import { countsOf, imported, logIn, runImport, statusWithKey } from "./importing.js"
import { createMedusaShop, hashOf } from "./medusa-shop.js"

const THREE_EACH = { type: "use_by_attribute", attribute: "customer_id", limit: 3 }

/** Another process wrote, and the app has a second to hear of it. */
const soon = (check) => vi.waitFor(check, { timeout: 10_000 })

test("a later run follows Medusa's changes, and adds its usage to what was used here", async () => {
  await using app = await createTestApp()
  await using shop = await createMedusaShop()
  await shop.user("ana", { password: "old" })
  await shop.user("bo", { password: "secret" })
  const [revoked, erased] = [await shop.key("revoked"), await shop.key("erased")]
  await shop.promotion("EACH", { budget: THREE_EACH, usage: { cus_1: 1, cus_2: 1 } })
  await shop.promotion("RULED", { metadata: { a: 1 }, rules: [{ attribute: "region", values: ["north"] }] })
  await shop.promotion("Old")
  await imported(app, shop)
  await redeemed(app, orderOf("EACH", { customer_id: "cus_1" }))
  await succeeded(app.admin.post("/admin/promotions/promo_RULED", { priority: 7 }))
  expect(await statusWithKey(app, erased)).toBe(200)

  await shop.sql(`
    update promotion_campaign_budget_usage set used = 2 where attribute_value = 'cus_1';
    delete from promotion_campaign_budget_usage where attribute_value = 'cus_2';
    update promotion_campaign_budget set "limit" = 4;
    update promotion_rule_value set value = 'south';
    update promotion set metadata = '{"b": 2}' where code = 'RULED';
    update promotion set deleted_at = now() where code = 'Old';
    update "user" set deleted_at = now() where id = 'user_bo';
    update api_key set revoked_at = '2025-01-01' where title = 'revoked';
    delete from api_key where title = 'erased'`)
  await shop.sql("update provider_identity set provider_metadata = $1 where id = 'ana'", [
    { password: await hashOf("new") },
  ])
  await shop.promotion("OLD")
  const report = await imported(app, shop)

  expect(countsOf(report, "promotions")).toEqual([1, 1, 1, 1, 0])
  const usages = await usagesOf(app, { campaign_id: "procamp_EACH" }, "?attribute_value=cus_1")
  expect([usages, (await usedBy(app, { id: "promo_EACH" })).budget]).toMatchObject([[{ used: 3, remaining: 1 }], 3])
  const { promotion } = await succeeded(app.admin.get("/admin/promotions/RULED"))
  expect([promotion.priority, promotion.metadata]).toEqual([7, { b: 2 }])
  await soon(async () => expect((await evaluated(app, "RULED", { region: "south" })).discount_total).toBe(5))
  await soon(async () =>
    expect([await statusWithKey(app, revoked), await statusWithKey(app, erased)]).toEqual([401, 401]),
  )
  expect([
    (await logIn(app, "ana@shop.example", "new")).status,
    (await logIn(app, "bo@shop.example", "secret")).status,
  ]).toEqual([200, 401])
  await expectBalancedLedger(app)
})

test("a later run undoes no revocation, deletion, demotion or edit that was made here", async () => {
  await using app = await createTestApp()
  await using shop = await createMedusaShop()
  await shop.user("ana", { password: "leaked" })
  await shop.user("bo", { password: "secret" })
  const token = await shop.key("leaked")
  await shop.promotion("PAUSED")
  await imported(app, shop)
  await succeeded(app.admin.post("/admin/api-keys/apk_leaked/revoke"))
  await succeeded(app.admin.delete("/admin/users/user_bo"))
  await succeeded(app.admin.delete("/admin/roles/role_checkout/user/user_ana"))
  await app.container.resolve("user").setPassword("user_ana", "set-here-later")
  await succeeded(app.admin.post("/admin/promotions/promo_PAUSED", { status: "inactive" }))

  await shop.sql(`update "user" set first_name = 'Renamed'; update api_key set title = 'Renamed'`)
  const report = await imported(app, shop)

  expect((await app.admin.get("/admin/api-keys/apk_leaked")).body.api_key.title).toBe("Renamed")
  expect(await statusWithKey(app, token)).toBe(401)
  expect(report).toContain('"bo@shop.example" (user_bo): It has changed in Medusa, but was deleted here.')
  const ana = app.client({
    authorization: `Bearer ${(await succeeded(logIn(app, "ana@shop.example", "set-here-later"))).token}`,
  })
  expect((await ana.get("/admin/redemptions")).status).toBe(403)
  expect((await evaluated(app, "PAUSED")).rejected).toMatchObject([{ reason: "inactive" }])
})

test("a shop of many batches is brought whole or not at all, and a second shop takes nothing from it", async () => {
  await using app = await createTestApp()
  await using shop = await createMedusaShop()
  await using olderShop = await createMedusaShop()
  await shop.user("ana")
  await shop.promotion("EACH", { budget: THREE_EACH })
  await shop.sql(`
    insert into promotion (id, code) select 'promo_' || n, 'BULK' || n from generate_series(1, 450) n;
    insert into promotion_application_method (id, promotion_id, type, value, target_type)
      select 'proappmet_' || n, 'promo_' || n, 'percentage', 10, 'order' from generate_series(1, 450) n;
    insert into promotion_campaign_budget_usage (id, budget_id, attribute_value, used)
      select n, 'probudg_EACH', 'cus_' || n, 2 from generate_series(1, 5100) n;
    alter table publishable_api_key_sales_channel rename to hidden`)

  expect((await runImport(app, shop.url)).stderr).toMatch(/^error: Medusa's database could not be read/)
  expect(await sql(app, "select id from promotion union all select owner_id from ledger_entry")).toEqual([])

  await shop.sql("alter table hidden rename to publishable_api_key_sales_channel")
  await imported(app, shop)
  await olderShop.user("bo")
  await olderShop.promotion("OLDER")
  await olderShop.sql(`
    alter table promotion drop status, drop "limit", drop used, drop metadata, drop is_tax_inclusive;
    alter table promotion_campaign_budget drop attribute;
    drop table promotion_campaign_budget_usage, auth_mfa_factor`)
  await imported(app, olderShop)

  expect((await app.admin.get("/admin/promotions?status=active&limit=0")).body.count).toBe(452)
  expect((await usedBy(app, { id: "promo_EACH" })).budget).toBe(10_200)
})
