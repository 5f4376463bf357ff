import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import { runCli } from "../support/processes.js"
import { temporaryProject } from "../support/projects.js"
import { rowsOf } from "../support/sql.js"

test("seed makes a shop with weeks of history, a sound ledger and working keys, and only once", async () => {
  await using app = await createTestApp()
  const seed = () => runCli(["seed"], { env: { DATABASE_URL: app.databaseUrl } })
  const countOf = async (path) => (await app.admin.get(`/admin/${path}`)).body.count

  const { code, stdout, stderr } = await seed()

  expect(code, stderr).toBe(0)
  for (const status of ["confirmed", "canceled", "held"])
    expect(await countOf(`redemptions?status=${status}`), status).toBeGreaterThan(0)
  expect((await app.admin.get("/admin/reports/discounts")).body.discounts.length).toBeGreaterThan(25)
  expect(await app.container.resolve("promotion").verifyLedger()).toMatchObject({ differences: [] })
  const storefront = app.client({ "x-publishable-api-key": /pk_\w+/.exec(stdout)[0] })
  const cart = { currency_code: "eur", items: [{ id: "tea", quantity: 1, unit_price: 20 }] }
  const { body } = await storefront.post("/store/promotions/evaluate", { cart, promo_codes: ["STOCKUP"] })
  expect(body.evaluation.total).toBe(19)
  const backend = app.client({ authorization: `Basic ${btoa(`${/sk_\w+/.exec(stdout)[0]}:`)}` })
  const { promotion } = (await app.admin.get("/admin/promotions/FREE-SHIPPING")).body
  expect((await backend.get(`/admin/redemptions?promotion_id=${promotion.id}`)).body.count).toBeGreaterThan(0)

  expect(await seed()).toMatchObject({ code: 1, stderr: expect.stringContaining("no sample data was added") })
})

test("a seed that fails halfway adds nothing", async () => {
  await using app = await createTestApp({ workerMode: "server" })
  await using project = await temporaryProject({
    "workflows/refuse.ts": `
      import { createRedemptionWorkflow } from "medusa-like/workflows"
      createRedemptionWorkflow.hooks.redemptionCreated(() => { throw new Error("Closed today") })`,
  })

  const { stderr } = await runCli(["seed"], { cwd: project.path, env: { DATABASE_URL: app.databaseUrl } })

  expect(stderr).toContain("Closed today")
  expect(await rowsOf(app.databaseUrl, "select id from promotion union select id from api_key")).toEqual([])
})
