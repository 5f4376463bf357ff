import { createTestApp } from "medusa-like/testing"
import { beforeAll, expect, test, vi } from "vitest"
import {
  cartOf,
  closeWithBalancedLedger,
  evaluated,
  givenAutomaticOffer,
  givenOffer,
  orderOf,
  redeem,
  redeemed,
  sql,
  succeeded,
} from "../support/checkout.js"
import { cutChangeFeeds } from "../support/sql.js"

let app
beforeAll(async () => {
  app = await createTestApp()
  return () => closeWithBalancedLedger(app)
})

const discountFor = async (cartFields, offers = []) => (await evaluated(app, offers, cartFields)).discount_total
const edit = (path, body) => succeeded(app.admin.post(`/admin/${path}`, body))

/** Changes a promotion as a process would whose announcement has not arrived yet. */
const editUnannounced = ({ id }, value, raisesVersionBy = 1) =>
  sql(
    app,
    `with method as (update promotion_application_method set value = $2 where promotion_id = $1)
    update promotion set version = version + $3 where id = $1`,
    [id, value, raisesVersionBy],
  )

test.each([true, false])(
  "every kind of edit shows as soon as its call returns (automatic: %s)",
  async (is_automatic) => {
    const { offer, shop } = await givenAutomaticOffer(app, { is_automatic, campaign: {} })
    const [promotion, campaign] = [`promotions/${offer.id}`, `campaigns/${offer.campaign_id}`]
    const discounts = []
    for (const change of [
      () => undefined,
      () => edit(promotion, { application_method: { value: 7 } }),
      () => edit(campaign, { ends_at: "2001-01-01" }),
      () => edit(`${campaign}/promotions`, { remove: [offer.id] }),
      () => edit(promotion, { status: "inactive" }),
      () => edit(promotion, { status: "active" }),
      () => edit(`${promotion}/rules/batch`, { update: [{ id: offer.rules[0].id, values: "elsewhere" }] }),
      () => edit(`${promotion}/rules/batch`, { update: [{ id: offer.rules[0].id, values: shop.shop }] }),
      () => succeeded(app.admin.delete(`/admin/${promotion}`)),
    ]) {
      await change()
      discounts.push(await discountFor(shop, is_automatic ? [] : offer))
    }
    expect(discounts).toEqual([10, 7, 0, 7, 0, 7, 0, 7, 0])
  },
)

test("a promotion is never redeemed on old terms, even before its edit is heard of", async () => {
  const { offer: automatic, shop } = await givenAutomaticOffer(app)
  const coded = await givenOffer(app, { campaign: {} })
  expect(await discountFor(shop, coded)).toBe(20)

  await editUnannounced(automatic, 3)
  await editUnannounced(coded, 4)
  expect((await redeemed(app, orderOf(coded, shop))).discount_total).toBe(7)
  await sql(app, "update promotion_campaign set ends_at = '2001-01-01', version = version + 1 where id = $1", [
    coded.campaign_id,
  ])
  expect((await redeem(app, orderOf(coded, shop))).body.code).toBe("expired")
})

test("an edit made while the change feed is cut is found by its version", async () => {
  const { offer, shop } = await givenAutomaticOffer(app)
  expect(await discountFor(shop)).toBe(10)

  await editUnannounced(offer, 3)
  await cutChangeFeeds(app.databaseUrl)
  await vi.waitFor(async () => expect(await discountFor(shop)).toBe(3), 10_000)
})

test("terms that a transaction sees and then rolls back are not remembered", async () => {
  const offer = await givenOffer(app)
  const promotions = app.container.resolve("promotion")
  const rolledBack = app.container.resolve("database").transaction(async () => {
    await promotions.updatePromotions({ id: offer.id, application_method: { value: 99 } })
    throw new Error(`Gave ${(await promotions.redeem(orderOf(offer))).redemption.discount_total}`)
  })
  await expect(rolledBack).rejects.toThrow("Gave 99")
  expect(await discountFor({}, offer)).toBe(10)
})

test.each([true, false])("a transaction prices with its own edits (automatic: %s)", async (is_automatic) => {
  const { offer, shop } = await givenAutomaticOffer(app, { is_automatic, campaign: {} })
  const promotions = app.container.resolve("promotion")
  const promo_codes = is_automatic ? [] : [offer.code]
  const discount = async () => (await promotions.evaluate({ cart: cartOf(shop), promo_codes })).discount_total
  const discountAfter = (change) =>
    app.container
      .resolve("database")
      .transaction(async () => {
        await change()
        throw new Error(String(await discount()))
      })
      .catch(({ message }) => Number(message))
  const another = {
    code: `${offer.code}-2`,
    type: "standard",
    status: "active",
    is_automatic: true,
    application_method: { type: "percentage", value: 100, target_type: "order" },
  }
  expect(await discount()).toBe(10)

  expect(
    await discountAfter(() => promotions.updatePromotions({ id: offer.id, application_method: { value: 7 } })),
  ).toBe(7)
  expect(await discountAfter(() => promotions.updateCampaigns({ id: offer.campaign_id, ends_at: "2001-01-01" }))).toBe(
    0,
  )
  expect(await discountAfter(() => promotions.deletePromotions(offer.id))).toBe(0)
  expect(await discountAfter(() => promotions.createPromotions(another))).toBe(100)
  expect(await discount()).toBe(10)
})

test("a sync rebuilds the index on every instance, so that edits made by hand show", async () => {
  await using other = await createTestApp({ databaseUrl: app.databaseUrl })
  const { index: before } = await succeeded(app.admin.get("/admin/index/details"))
  const { offer, shop } = await givenAutomaticOffer(app)
  const discountElsewhere = async () =>
    (await other.container.resolve("promotion").evaluate({ cart: cartOf(shop) })).discount_total
  await vi.waitFor(async () => expect([await discountFor(shop), await discountElsewhere()]).toEqual([10, 10]), 10_000)

  await editUnannounced(offer, 3, 0)
  const { index } = await edit("index/sync")
  expect(index.size).toBe(before.size + 1)
  expect(index.built_at > before.built_at).toBe(true)
  expect(await discountFor(shop)).toBe(3)
  await vi.waitFor(async () => expect(await discountElsewhere()).toBe(3), 10_000)
})
