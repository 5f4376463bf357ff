import { createRequire } from "node:module"
import { expect, test } from "vitest"
import { givenUser, PASSWORD, sharedApp, SUPER_ADMIN } from "../support/access.js"

// Its ES modules import files without their extensions, which only a bundler can follow.
const { default: Medusa } = createRequire(import.meta.url)("@medusajs/js-sdk") as typeof import("@medusajs/js-sdk")

const app = sharedApp()

async function loggedIn() {
  const { email } = await givenUser(app, { password: PASSWORD, roles: [SUPER_ADMIN] })
  const sdk = new Medusa({ baseUrl: app.url, auth: { type: "jwt", jwtTokenStorageMethod: "memory" } })
  await sdk.auth.login("user", "emailpass", { email, password: PASSWORD })
  return { sdk, email }
}

test("Medusa's client logs in with a password, and manages keys and channels", async () => {
  const { sdk, email } = await loggedIn()
  const { apiKey, salesChannel, user } = sdk.admin
  await sdk.auth.refresh()
  expect((await user.me()).user.email).toBe(email)

  const { id } = (await apiKey.create({ title: "Shop", type: "publishable" })).api_key
  const { sales_channel } = await salesChannel.create({ name: "Web" })
  await apiKey.update(id, { title: "Storefront" })
  await apiKey.batchSalesChannels(id, { add: [sales_channel.id] })

  expect(await apiKey.list({ id: [id], type: "publishable", created_at: { $gt: "2020-01-01" } })).toMatchObject({
    count: 1,
    api_keys: [{ title: "Storefront", sales_channels: [{ name: "Web" }] }],
  })
  await apiKey.revoke(id)
  expect(await apiKey.delete(id)).toEqual({ id, object: "api_key", deleted: true })
  await expect(apiKey.retrieve(id)).rejects.toMatchObject({ status: 404 })
  await sdk.auth.logout()
  await expect(user.me()).rejects.toMatchObject({ status: 401 })
})

test("Medusa's client manages promotions and campaigns with a secret key, until that is revoked", async () => {
  const { sdk } = await loggedIn()
  const { api_key } = await sdk.admin.apiKey.create({ title: "Backend", type: "secret" })
  const { campaign: campaigns, promotion: promotions } = new Medusa({ baseUrl: app.url, apiKey: api_key.token }).admin

  const { campaign } = await campaigns.create({
    name: "Spring",
    campaign_identifier: "spring",
    budget: { type: "usage", limit: 5 },
  })
  const { promotion } = await promotions.create({
    code: "SPRING",
    type: "standard",
    application_method: { type: "percentage", value: 10, target_type: "order" },
  })
  await campaigns.batchPromotions(campaign.id, { add: [promotion.id] })
  await campaigns.update(campaign.id, { budget: { limit: 9 } })
  await promotions.update(promotion.id, { status: "active" })
  await promotions.addRules(promotion.id, "rules", {
    rules: [{ attribute: "customer.groups.id", operator: "in", values: ["vip"] }],
  })

  expect((await promotions.list({ q: "spring" })).promotions).toMatchObject([
    { status: "active", campaign: { budget: { limit: 9 } }, rules: [{ values: [{ value: "vip" }] }] },
  ])
  expect((await promotions.listRules(promotion.id, "rules")).rules).toHaveLength(1)
  await promotions.delete(promotion.id)
  await campaigns.delete(campaign.id)
  expect((await campaigns.list()).count).toBe(0)
  await sdk.admin.apiKey.revoke(api_key.id)
  await expect(campaigns.list()).rejects.toMatchObject({ status: 401 })
})
