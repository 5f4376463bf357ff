import { readFile } from "node:fs/promises"
import { describe, expect, test } from "vitest"
import { lacksChromium, seriousFindings } from "../support/browser.js"
import { givenOffer, orderOf, redeemed, succeeded } from "../support/checkout.js"
import {
  backOffice,
  button,
  chooseAction,
  descriptionOf,
  eventually,
  field,
  link,
  row,
  section,
  submitDialog,
  textOf,
  visit,
} from "./back-office.js"

describe.skipIf(lacksChromium())("a marketer", () => {
  const office = backOffice()
  const stored = async (code) =>
    (await succeeded(office.app.admin.get(`/admin/promotions/${code}?fields=%2Brules.description`))).promotion

  test("creates a promotion with a per-customer budget, tries it, and sees a redemption move the budget", async () => {
    const page = await visit(office, "/")
    await link(section(page, "First steps"), "New promotion").click()
    await page.getByRole("link", { name: /^Amount off/ }).click()
    await field(page, "Code").fill("TEA6")
    await field(page, "Amount off").fill("6")
    await page.getByLabel("A new one").check()
    await field(page, "Budget").selectOption("Money, for each customer")
    await field(page, "Most money for each customer").fill("10")
    await textOf(section(page, "What it does")).toMatch(/\$6\.00 off the order\..*At most \$10\.00 for each customer\./)
    await button(page, "Create promotion").click()

    await link(page, "Try in playground").click()
    await textOf(section(page, "Result")).toContain("shirt 2 × $25.00 TEA6 −$4.84 mug 1 × $12.00 TEA6 −$1.16")
    await textOf(section(page, "Result")).toContain("Total $61.00")

    const { reference } = await redeemed(office.app, orderOf("TEA6", { customer_id: "cus_new" }))
    await field(page, "Quantity").first().fill("3")
    await textOf(section(page, "Not applied")).toMatch(/TEA6 Customer budget exceeded.*Left of the limit: 4\./)
    await link(page, "Campaigns").click()
    await link(page, "TEA6").click()
    await textOf(row(section(page, "Usage by customer"), "cus_new")).toBe("cus_new $6.00 $4.00")
    await textOf(section(page, "Spend by day")).toContain("Discounts $6.00 Redemptions 1")

    await link(page, "See its redemptions").click()
    await link(page, reference).click()
    await button(page, "Cancel redemption").click()
    await submitDialog(page, "Cancel redemption")
    await page.getByText("Canceled", { exact: true }).waitFor()
    expect((await stored("TEA6")).campaign.budget.used).toBe(0)
  })

  test("keeps a campaign's end to the millisecond when saving it three times in another time zone", async () => {
    const campaign = { starts_at: "2026-03-08T09:59:59.123Z", ends_at: "2026-08-01T00:00:00+04:00" }
    const { code, campaign_id } = await givenOffer(office.app, { campaign })
    const page = await visit(office, `/campaigns/${campaign_id}`, {
      role: "Marketer",
      timezoneId: "America/Los_Angeles",
    })
    await textOf(section(page, "Details")).toContain("Ends Jul 31, 2026, 13:00 PDT")

    for (const description of ["one", "two", "three"]) {
      await button(page, "Edit").click()
      expect(await field(page, "Ends").inputValue()).toBe("2026-07-31T13:00")
      await field(page, "Description").fill(description)
      await submitDialog(page, "Save changes")
      await page.getByText(description, { exact: true }).waitFor()
    }
    expect((await stored(code)).campaign).toMatchObject({
      starts_at: campaign.starts_at,
      ends_at: "2026-07-31T20:00:00.000Z",
    })

    await button(page, "Edit").click()
    await field(page, "Ends").fill("2026-12-24T18:30")
    await submitDialog(page, "Save changes")
    expect((await stored(code)).campaign.ends_at).toBe("2026-12-25T02:30:00.000Z")
  })

  test("finds each refusal beside its field, and is asked before leaving unsaved work", async () => {
    const { code: taken } = await givenOffer(office.app)
    const page = await visit(office, "/promotions/new/percent-off", { role: "Marketer", refusals: [400] })
    const create = () => button(page, "Create promotion").click()
    await button(page, "Add condition").click()
    await field(page, "Value").fill("lots")
    await create()
    await descriptionOf(field(page, "Code")).toContain("Required.")
    await descriptionOf(field(page, "Value")).toContain("Must be a number.")

    await field(page, "Code").fill(taken.toLowerCase())
    await field(page, "Value").fill("50")
    await field(page, "Percent off").fill("150")
    await create()
    await descriptionOf(field(page, "Percent off")).toContain("at most 100")
    await field(page, "Percent off").fill("15")
    await create()
    await descriptionOf(field(page, "Code")).toContain("Already in use")
    expect(await field(page, "Code").evaluate((input) => input === document.activeElement)).toBe(true)
    expect(await seriousFindings(page)).toEqual([])

    await link(page, "Campaigns").click()
    await submitDialog(page, "Go back")
    expect(await field(page, "Percent off").inputValue()).toBe("15")
    await link(page, "Campaigns").click()
    await submitDialog(page, "Leave")
    await textOf(page.locator("h1")).toBe("Campaigns")
  })

  test("edits rules and targets, and leaves every other field as it was", async () => {
    const { id, code } = await givenOffer(office.app, {
      priority: -3,
      group: "summer",
      metadata: { owner: "growth", ticket: 7 },
      rules: [{ attribute: "region", operator: "ne", values: ["a,b"], description: "Not there" }],
      method: { currency_code: "KWD", value: 1.125, max_discount_amount: 9, tiers: [{ min_quantity: 3, value: 2 }] },
    })
    const before = await stored(code)
    const page = await visit(office, `/promotions/${id}/edit`, { role: "Marketer" })
    await office.app.admin.post(`/admin/promotions/${id}`, { status: "inactive" })

    await field(page, "Applies to").selectOption("Chosen items")
    await button(page, "Add item rule").click()
    const rule = page.getByRole("group", { name: "item rule 1" })
    await field(rule, "Field").selectOption("Category")
    await field(rule, "Values").pressSequentially("tea\nTea")
    await button(page, "Add condition").click()
    await field(page, "Value").fill("40")
    await field(page, "Metadata").fill('{"owner": "growth"}')
    await button(page, "Save changes").click()
    await link(page, "Try in playground").waitFor()

    const after = await stored(code)
    expect(after).toMatchObject({ status: "inactive", priority: -3, group: "summer" })
    expect(after.metadata).toEqual({ owner: "growth" })
    expect(after.rules).toHaveLength(2)
    expect(after.rules).toContainEqual(before.rules[0])
    expect(after.application_method).toMatchObject({
      ...{ currency_code: "KWD", value: 1.125, max_discount_amount: 9, tiers: [{ min_quantity: 3, value: 2 }] },
      target_type: "items",
      target_rules: [{ attribute: "items.product.categories.id", values: { length: 2 } }],
    })

    await link(page, "Edit").click()
    await field(page, "Applies to").selectOption("The whole order")
    await button(page, "Save changes").click()
    await textOf(section(page, "What it does")).toContain("KWD 1.125 off the order")
    await link(page, "Try in playground").waitFor()
    expect((await stored(code)).application_method).toMatchObject({ target_type: "order", target_rules: [] })

    await chooseAction(page, code, "Delete")
    await submitDialog(page, "Delete promotion")
    await textOf(page.locator("h1")).toBe("Promotions")
    expect((await office.app.admin.get(`/admin/promotions/${id}`)).status).toBe(404)
  })

  test("builds a buy-get offer, sees it work on the sample cart, and puts it in a new campaign", async () => {
    const page = await visit(office, "/promotions/new/buy-get", { role: "Marketer" })
    await field(page, "Currency").fill("usd")
    await field(page, "Code").fill("BOWL")
    await field(page, "Values").first().pressSequentially("matcha\n")
    await field(page, "Values").last().pressSequentially("bowl\n")
    await button(page, "Create promotion").click()
    await link(page, "Try in playground").click()
    await textOf(section(page, "Result")).toContain("matcha 2 × $25.00 bowl 1 × $12.00 BOWL −$12.00")

    await link(page, "Campaigns").click()
    await button(page, "New campaign").click()
    await field(page, "Campaign name").fill("Matcha month")
    await field(page, "Budget").selectOption("Money, in all")
    await field(page, "Most money in all").fill("100")
    await submitDialog(page, "Create campaign")
    await redeemed(
      office.app,
      orderOf(await givenOffer(office.app, { off: 33.3, campaign_id: page.url().split("/").at(-1) })),
    )
    await button(page, "Add promotions").click()
    await field(page, "BOWL").check()
    await submitDialog(page, "Add promotions")
    await row(page, "BOWL").waitFor()
    await textOf(section(page, "Budget")).toContain("Used $33.30 Left $66.70")
  })

  test("learns in the playground why a promotion does not apply, also an automatic one and on another date", async () => {
    const automatic = await givenOffer(office.app, {
      is_automatic: true,
      rules: [{ attribute: "item_subtotal", operator: "gte", values: ["500"] }],
    })
    const { code } = await givenOffer(office.app, { campaign: { starts_at: "2040-01-01" } })
    const page = await visit(office, `/playground?code=${code}&currency=USD`, { role: "Marketer", refusals: [400] })

    await textOf(section(page, "Not applied")).toMatch(
      new RegExp(`${code} Not started.*${automatic.code} Rules not met.*Item subtotal is \\$438\\.00 short`),
    )
    await field(page, "Date").fill("2040-01-01T00:00")
    await textOf(section(page, "Result")).toContain("Discount $10.00")
    await field(page, "Quantity").first().fill("0")
    await descriptionOf(field(page, "Quantity").first()).toContain(">=1")
  })

  test("generates, imports, exports and withdraws unique codes", async () => {
    const { id } = await givenOffer(office.app, { requires_unique_code: true })
    const page = await visit(office, `/promotions/${id}`, { role: "Marketer" })
    const codes = section(page, "Unique codes")
    await button(page, "Generate").click()
    await field(page, "How many").fill("12")
    await submitDialog(page, "Generate codes")
    await textOf(codes).toContain("1–10 of 12")
    await button(codes, "Next").click()
    await textOf(codes).toContain("11–12 of 12")

    await button(page, "Import").click()
    const buffer = Buffer.from("\uFEFFcode\r\nTHÉ/1\r\nthé/1\r\n007\r\n", "utf16le")
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "codes.csv", mimeType: "application/vnd.ms-excel", buffer })
    await submitDialog(page, "Import codes")
    await textOf(page.getByRole("dialog")).toContain("Created 2 Skipped 1")
    await submitDialog(page, "Done")

    await field(page, "Search codes").fill("THÉ")
    await textOf(codes).toContain("1–1 of 1")
    await chooseAction(page, "THÉ/1", "Withdraw")
    await submitDialog(page, "Withdraw code")
    await textOf(codes).toContain("Nothing matches")
    const [download] = await Promise.all([page.waitForEvent("download"), link(codes, "Export").click()])
    const lines = (await readFile(await download.path(), "utf8")).trim().split("\n")
    expect(lines).toHaveLength(14)
    expect(lines.join()).toContain("007")
  })

  test("changes the dynamic config, lists included, and the storefront's values follow", async () => {
    const page = await visit(office, "/config", { role: "Marketer", refusals: [400] })
    await field(page, "Copy").fill("Coffee week")
    await button(page, "Remove Tiers 1").click()
    await button(page, "Add to Tiers").click()
    await field(page, "Percent").last().clear()
    await field(page, "Percent").last().pressSequentially("1.05")
    await field(page, "Logo").fill("logo.png")
    await button(page, "Save changes").click()
    await descriptionOf(field(page, "Logo")).toContain("https://")

    await field(page, "Logo").fill("/logo.png")
    await button(page, "Save changes").click()
    await eventually(() =>
      office.app.container.resolve("dynamic_config").getNestedConfigByKeyPrefix("home-page"),
    ).toEqual({
      banner: { copy: "Coffee week", show: true },
      tiers: [
        { level: 2, percent: 10 },
        { level: 1, percent: 1.05 },
      ],
      tags: [],
    })
  })
})
