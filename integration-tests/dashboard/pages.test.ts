import { once } from "node:events"
import type { AddressInfo } from "node:net"
import express from "express"
import { describe, expect, onTestFinished, test } from "vitest"
import { lacksChromium, seriousFindings, settled } from "../support/browser.js"
import { givenOffer, orderOf, redeemed } from "../support/checkout.js"
import { backOffice, button, field, link, textOf, visit } from "./back-office.js"

const LISTS = ["promotions", "campaigns", "redemptions", "sales-channels", "api-keys", "workflow-runs", "failed-events"]
const OTHERS = [
  "",
  "playground",
  "config",
  "users",
  "roles",
  "roles/new",
  "audit-log",
  "account",
  "promotions/new",
  "promotions/new/buy-get",
]

/** Quicker than loading the page again. */
async function goTo(page, path) {
  await page.evaluate((address) => history.pushState(null, "", address), `/app/${path}`)
  await settled(page)
}

describe.skipIf(lacksChromium())("the dashboard", () => {
  const office = backOffice()

  test("says what an empty list is for, that a record is gone, and that the server is out of reach", async () => {
    const page = await visit(office, "/", { refusals: [404] })
    for (const path of LISTS) {
      await goTo(page, path)
      await textOf(page.locator("main")).toMatch(/No [\w ]+(yet|events) [A-Z]/)
    }
    await goTo(page, "campaigns/procamp_gone")
    await textOf(page.getByRole("alert")).toContain("Not found")

    await page.route("**/admin/users?*", (route) => route.abort("aborted"))
    await link(page, "Users").click()
    await textOf(page.getByRole("alert")).toContain("The server cannot be reached")
    await page.unrouteAll()
    await button(page, "Try again").click()
    await textOf(page.getByRole("table")).toContain(page.user.email)
  })

  test.for([
    ["light", 1280],
    ["dark", 390],
  ])(
    "fits every page in %s at %i px, with no serious axe finding",
    { timeout: 240_000 },
    async ([colorScheme, width]) => {
      const long = `${"W".repeat(120)}${width}`
      const offer = await givenOffer(office.app, {
        code: long,
        budget: { type: "spend", limit: 12, currency_code: "usd" },
      })
      const redemption = await redeemed(office.app, orderOf(offer, { customer_id: long }, { reference: long }))
      await office.app.admin.post("/admin/sales-channels", { name: long })
      await office.app.admin.post("/admin/api-keys", { title: long, type: "publishable" })
      const records = [
        `promotions/${offer.id}`,
        `promotions/${offer.id}/edit`,
        `campaigns/${offer.campaign_id}`,
        `redemptions/${redemption.id}`,
      ]
      const page = await visit(office, "/", { colorScheme, viewport: { width, height: 800 } })

      for (const path of [...OTHERS, ...LISTS, ...records]) {
        await goTo(page, path)
        expect.soft(await seriousFindings(page), path).toEqual([])
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(width)
      }
    },
  )

  test("works under a path of a host app, whose own pages it leaves alone", async () => {
    const host = express().use("/shop/commerce", office.app.router).use(office.app.router)
    const server = host.get("/", (_, res) => res.send("The host's home")).listen(0, "127.0.0.1")
    onTestFinished(() => void server.close().closeAllConnections())
    await once(server, "listening")
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    expect(await (await fetch(origin)).text()).toBe("The host's home")

    const page = await visit(office, "/promotions/new/free-shipping", {
      url: `${origin}/shop/commerce`,
      viewport: { width: 390, height: 800 },
    })
    const paths: string[] = []
    page.on("request", (request) => paths.push(new URL(request.url()).pathname))
    await field(page, "Code").fill("MOUNTED")
    await button(page, "Create promotion").click()
    await textOf(page.locator("h1")).toBe("MOUNTED")
    await page.reload()
    await button(page, "Open the menu").click()
    await link(page.getByRole("dialog"), "Promotions").click()
    await link(page, "MOUNTED").waitFor()
    expect(paths.filter((path) => !path.startsWith("/shop/commerce/"))).toEqual([])
  })
})
