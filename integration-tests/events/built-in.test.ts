import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Modules } from "medusa-like"
import { createTestApp, type TestApp } from "medusa-like/testing"
import * as workflows from "medusa-like/workflows"
import { expect, test } from "vitest"
import { SHOP } from "../dynamic-config/schema.js"
import { cartOf, givenOffer, orderOf } from "../support/checkout.js"
import { eventually, listen, queueDrained } from "../support/messaging.js"
import { REPOSITORY } from "../support/processes.js"

const GENERATED = /\.(created|updated|deleted)$/
const quotedIn = (cell = "") => [...cell.matchAll(/`([^`]+)`/g)].map(([, name = ""]) => name)
const describeEvent = (name: string, fields: string[]) => `${name} { ${fields.toSorted().join(", ")} }`

function documented() {
  const page = readFileSync(join(REPOSITORY, "docs/events-and-jobs.md"), "utf8")
  const rows = [...page.slice(page.indexOf("## Built-in events")).matchAll(/^\|(.*)\|$/gm)].map(([, row = ""]) =>
    row.split("|"),
  )
  const models = rows.filter((cells) => cells.length === 2).flatMap((cells) => quotedIn(cells[1]))
  const events = rows
    .filter((cells) => cells.length === 3)
    .flatMap(([names, data]) => quotedIn(names).map((name) => describeEvent(name, quotedIn(data)[0]!.match(/\w+/g)!)))
  return { models: new Set(models), events: new Set(events) }
}

/** Answers with the names of the workflows that it ran. */
async function runEveryWorkflow(app: TestApp) {
  const names = new Set<string>()
  const run = async (name: string, input: object) => {
    names.add(`${name}Workflow`)
    return (await workflows[`${name}Workflow`](app.container).run({ input })).result
  }

  const [channel] = await run("createSalesChannels", { salesChannelsData: [{ name: "Web" }] })
  await run("updateSalesChannels", { updates: [{ id: channel.id, name: "App" }] })
  const [role] = await run("createRoles", { roles: [{ name: "Clerk", permissions: ["promotion:read"] }] })
  await run("updateRoles", { updates: [{ id: role.id, name: "Cashier" }] })
  const [user] = await run("createUsers", { users: [{ email: "ann@example.com" }] })
  await run("updateUsers", { updates: [{ id: user.id, first_name: "Ann" }] })
  await run("setPassword", { id: user.id, password: "correct horse" })
  for (const name of ["assignRole", "withdrawRole"]) await run(name, { role_id: role.id, user_id: user.id })
  const [key] = await run("createApiKeys", { api_keys: [{ title: "Web", type: "publishable", created_by: user.id }] })
  await run("updateApiKeys", { updates: [{ id: key.id, title: "App" }] })
  await run("linkSalesChannelsToApiKey", { id: key.id, add: [channel.id] })
  const successor = await run("rotateApiKey", { id: key.id, grace_seconds: 0 })
  await run("revokeApiKeys", { ids: [successor.id] })
  await run("updateDynamicConfig", { values: { "margins.floor": 1 } })

  const offer = await givenOffer(app, { budget: { type: "usage", limit: 1 } })
  const application_method = { type: "percentage", target_type: "order", value: 5 }
  const [{ id }] = await run("createPromotions", {
    promotionsData: [{ code: "A", type: "standard", application_method }],
  })
  await run("updatePromotions", { promotionsData: [{ id, status: "active" }] })
  const rule = { attribute: "region", operator: "eq", values: ["eu"] }
  await run("batchPromotionRules", { id, rule_type: "rules", create: [rule] })
  const [campaign] = await run("createCampaigns", { campaignsData: [{ name: "Spring", campaign_identifier: "s" }] })
  await run("updateCampaigns", { campaignsData: [{ id: campaign.id, name: "Summer" }] })
  await run("addOrRemoveCampaignPromotions", { id: campaign.id, add: [id] })
  await run("generatePromotionCodes", { promotion_id: id, count: 1 })
  await run("importPromotionCodes", { promotion_id: id, csv: Buffer.from("code\nB1\n") })
  await run("withdrawPromotionCodes", { promotion_id: id, codes: ["B1"] })

  const hold = () => run("createRedemption", orderOf(offer, {}, { hold_seconds: 60 }))
  await hold()
  app.clock.advance({ seconds: 61 })
  const promotions = app.container.resolve(Modules.PROMOTION)
  await eventually(async () => expect(await promotions.listRedemptions({ status: "expired" })).toHaveLength(1))
  const redemption = await hold()
  for (const name of ["confirmRedemption", "cancelRedemption"]) await run(name, { id: redemption.id })
  const cart = await run("createCart", cartOf())
  await run("updateCart", { id: cart.id, email: "ann@example.com" })
  await run("updateCartPromotions", { cart_id: cart.id, promo_codes: [offer.code], action: "add" })
  await run("completeCart", { id: cart.id })

  await run("deletePromotions", { ids: [id] })
  await run("deleteCampaigns", { ids: [campaign.id] })
  await run("deleteApiKeys", { ids: [key.id, successor.id] })
  await run("deleteSalesChannels", { ids: [channel.id] })
  await run("deleteUsers", { ids: [user.id] })
  await run("deleteRoles", { ids: [role.id] })
  return names
}

test("the manual lists exactly the events, and their data, that the built-in workflows emit", async () => {
  await using app = await createTestApp({ config: SHOP })
  const { events } = listen(app, "*")

  const ran = await runEveryWorkflow(app)
  await queueDrained(app)

  expect(ran).toEqual(new Set(Object.entries(workflows).flatMap(([name, value]) => ("hooks" in value ? [name] : []))))
  const fieldsOf = (name: string) => events.flatMap((event) => (event.name === name ? Object.keys(event.data!) : []))
  const names = events.map(({ name }) => name)
  const { models, events: listed } = documented()
  const isGenerated = (name: string) => GENERATED.test(name) && fieldsOf(name).every((field) => field === "id")
  expect(new Set(names.filter(isGenerated).map((name) => name.replace(GENERATED, "")))).toEqual(models)
  expect(
    new Set(
      names.filter((name) => !isGenerated(name)).map((name) => describeEvent(name, [...new Set(fieldsOf(name))])),
    ),
  ).toEqual(listed)
})
