import { describe, expect, test } from "vitest"
import { lacksChromium, openPage, seriousFindings, settled } from "../support/browser.js"
import { givenOffer, orderOf, redeemed, succeeded } from "../support/checkout.js"
import {
  backOffice,
  button,
  chooseAction,
  descriptionOf,
  eventually,
  field,
  givenTrouble,
  givenUser,
  link,
  PASSWORD,
  row,
  section,
  signIn,
  submitDialog,
  textOf,
  visit,
} from "./back-office.js"

describe.skipIf(lacksChromium())("an administrator", () => {
  const office = backOffice()
  const shownToken = (page) =>
    page
      .getByRole("dialog")
      .getByText(/^[sp]k_\w{64}$/)
      .innerText()
  const statusWith = async (token, path) =>
    (await office.app.client({ authorization: `Basic ${token}` }).get(`/admin/${path}`)).status

  test("creates a key with a role, sees its secret once, then rotates and revokes it", async () => {
    const page = await visit(office, "/api-keys")
    await button(page, "New key").click()
    await field(page, "Title").fill("Till")
    await field(page, "Viewer").check()
    expect(await seriousFindings(page)).toEqual([])
    await submitDialog(page, "Create key")
    const token = await shownToken(page)
    await submitDialog(page, "Done")
    await textOf(row(page, "Till")).toContain("Active Viewer Never")
    expect(await page.content()).not.toContain(token)
    expect([await statusWith(token, "promotions"), await statusWith(token, "users")]).toEqual([200, 403])

    await chooseAction(page, "Till", "Rotate")
    await field(page, "The old key stops working").selectOption("Now")
    await submitDialog(page, "Rotate key")
    const next = await shownToken(page)
    await submitDialog(page, "Done")
    expect([await statusWith(token, "promotions"), await statusWith(next, "promotions")]).toEqual([401, 200])

    await eventually(() => row(page, "Till").count()).toBe(2)
    await chooseAction(page, "Till", "Revoke")
    expect(await statusWith(next, "promotions")).toBe(200)
    await submitDialog(page, "Revoke key")
    await eventually(() => row(page, "Revoked").count()).toBe(2)
    expect(await statusWith(next, "promotions")).toBe(401)

    await link(page, "Audit log").click()
    await textOf(row(page, "API key: revoke").first()).toContain(`Till ${page.user.email}`)
    await button(page, "API key: revoke").first().click()
    await textOf(page.getByRole("dialog")).toContain("revoked_at")
  })

  test("makes a sales channel and a publishable key for it by keyboard alone", async () => {
    const page = await visit(office, "/sales-channels")
    const focused = () =>
      eventually(() =>
        page.evaluate(() => document.activeElement?.getAttribute("data-path") ?? document.activeElement?.textContent),
      )
    await page.keyboard.press("Tab")
    await page.keyboard.press("Enter")
    await focused().toBe("name")
    await page.keyboard.type("Kiosk\n")
    await row(page, "Kiosk").waitFor()
    await focused().toBe("New channel")

    await link(page, "API keys").press("Enter")
    await button(page, "New key").press("Enter")
    await focused().toBe("title")
    await page.keyboard.type("Storefront")
    for (const key of ["Tab", "ArrowDown", "Tab"]) await page.keyboard.press(key)
    await page.keyboard.type("Ki")
    await page.getByRole("option", { name: "Kiosk" }).waitFor()
    for (const key of ["ArrowDown", "Enter", "Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key)
    expect(await shownToken(page)).toMatch(/^pk_/)
    await page.keyboard.press("Escape")
    await textOf(row(page, "Storefront")).toContain("Kiosk")
  })

  test("builds a role in the grid and gives it to a new user", async () => {
    const page = await visit(office, "/roles/new", { refusals: [400] })
    await field(page, "Name").fill("Support")
    await field(page, "Redemption: All").check()
    await field(page, "Promotion: Read").check()
    expect(await field(page, "Redemption: Update").isChecked()).toBe(true)
    await button(page, "Create role").click()
    await row(page, "Support").waitFor()

    await link(page, "Users").click()
    await button(page, "New user").click()
    await field(page, "Email").fill("support@example.com")
    await field(page, "Password").fill("short")
    await field(page, "Support").check()
    await button(page, "Create user").click()
    await descriptionOf(field(page, "Password")).toMatch(/8.* At least 8/)
    await field(page, "Password").fill(PASSWORD)
    await submitDialog(page, "Create user")

    const { token } = await succeeded(
      office.app.client().post("/auth/user/emailpass", { email: "support@example.com", password: PASSWORD }),
    )
    const { grants } = await succeeded(
      office.app.client({ authorization: `Bearer ${token}` }).get("/admin/users/me/permissions"),
    )
    expect(grants.toSorted()).toEqual(["promotion:read", "redemption:*"])
  })

  test("a Marketer sees no key, user or role pages, and a Viewer no way to change anything", async () => {
    const marketer = await visit(office, "/api-keys", { role: "Marketer" })
    await textOf(marketer.locator("h1")).toBe("No access")
    const menu = await marketer.getByRole("navigation").getByRole("link").allInnerTexts()
    expect(menu).toEqual([
      "Home",
      "Promotions",
      "Campaigns",
      "Redemptions",
      "Playground",
      "Sales channels",
      "Dynamic config",
      marketer.user.email,
    ])
    await marketer.goto("/app/roles")
    await textOf(marketer.locator("h1")).toBe("No access")

    const { id, code } = await givenOffer(office.app)
    const viewer = await visit(office, `/promotions/${id}`, { role: "Viewer" })
    await textOf(viewer.locator("h1")).toBe(code)
    expect(await viewer.locator("main").locator("a, button").allInnerTexts()).toEqual(["Promotions"])
  })

  test("markup in a name stays text", async () => {
    const markup = `<img src=x onerror="alert(1)"><b>bold</b>`
    const { id, campaign_id } = await givenOffer(office.app, { code: markup, budget: { type: "usage", limit: 5 } })
    await redeemed(office.app, orderOf(markup, { customer_id: markup }, { reference: markup }))
    await succeeded(office.app.admin.post("/admin/sales-channels", { name: markup }))
    const page = await visit(office, "/")

    for (const path of [
      "/",
      "/promotions",
      `/promotions/${id}`,
      `/campaigns/${campaign_id}`,
      "/redemptions",
      "/sales-channels",
      "/audit-log",
    ]) {
      await page.goto(`/app${path}`)
      await settled(page)
      await textOf(page.locator("main")).toContain(markup)
      expect(await page.locator("main img, main b").count(), path).toBe(0)
    }
  })

  test("sees why a run is parked and an event failed, and retries both", async () => {
    const { delivered, mend } = await givenTrouble(office.app)
    const page = await visit(office, "/workflow-runs")
    await link(page, "fulfil-order").click()
    await textOf(section(page, "Steps")).toMatch(
      /charge-card Compensation failed.*The bank is closed\..*book-courier Failed/,
    )
    expect(await seriousFindings(page)).toEqual([])
    mend()
    await button(page, "Retry").click()
    await textOf(section(page, "Steps")).toContain("charge-card Compensated")

    await link(page, "Failed events").click()
    await textOf(row(page, "invoice.ready")).toContain("The mail server is down.")
    await chooseAction(page, "invoice.ready", "Retry")
    await page.getByText("No failed events").waitFor()
    await eventually(() => delivered).toEqual([{ order: 1042 }])
  })

  test("a session survives a reload and a new password, and ends on signing out or with its user", async () => {
    const user = await givenUser(office.app, "Viewer")
    const page = await openPage(office.browser, office.app.url, { refusals: [401] })
    await page.goto("/app/account")
    await signIn(page, user.email, "not the password")
    await page.getByRole("alert").waitFor()
    expect(await seriousFindings(page)).toEqual([])
    await signIn(page, user.email)

    await field(page, "Current password").fill(PASSWORD)
    await field(page, "New password").fill("another long phrase")
    await button(page, "Change password").click()
    await page.getByText("Password changed").waitFor()
    await page.reload()
    await textOf(page.locator("h1")).toBe("Your account")
    expect(await page.evaluate(() => JSON.stringify([{ ...localStorage }, document.cookie]))).not.toMatch(
      /eyJ|connect\.sid/,
    )

    await button(page, "Sign out").click()
    await textOf(page.locator("h1")).toBe("Sign in")
    expect((await page.request.get("/admin/users/me")).status()).toBe(401)
    await signIn(page, user.email, "another long phrase")
    await textOf(page.locator("h1")).toBe("Your account")
    await office.app.admin.delete(`/admin/users/${user.id}`)
    await link(page, "Promotions").click()
    await textOf(page.locator("h1")).toBe("Sign in")
  })
})
