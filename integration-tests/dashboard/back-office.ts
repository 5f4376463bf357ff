import { createTestApp, type TestApp, type TestAppOptions } from "medusa-like/testing"
import { createStep, createWorkflow } from "medusa-like/workflows"
import type { Browser, Locator, Page } from "playwright-core"
import { afterAll, beforeAll, expect, vi } from "vitest"
import { SHOP } from "../dynamic-config/schema.js"
import { launchBrowser, openPage, settled } from "../support/browser.js"
import { succeeded, unique } from "../support/checkout.js"

export const PASSWORD = "correct horse battery"

const QUICK_FAILURES = { resolve: "medusa-like/event-bus", options: { attempts: 1 } }

/** One app and one browser for the tests of a file. */
export function backOffice(options: TestAppOptions = {}) {
  const office = {} as { app: TestApp; browser: Browser }
  beforeAll(async () => {
    office.app = await createTestApp({
      config: { modules: [...SHOP.modules, QUICK_FAILURES] },
      logLevel: "silent",
      ...options,
    })
    office.browser = await launchBrowser()
  })
  afterAll(async () => {
    await office.browser?.close()
    await office.app?.[Symbol.asyncDispose]()
  })
  return office
}

export async function givenUser(app: TestApp, roleName?: string) {
  const { roles } = await succeeded(app.admin.get("/admin/roles"))
  const role_ids = roles.filter(({ name }) => name === roleName).map(({ id }) => id)
  const input = { email: `${unique("user")}@example.com`.toLowerCase(), password: PASSWORD, role_ids }
  return (await succeeded(app.admin.post("/admin/users", input))).user
}

export async function signIn(page: Page, email: string, password = PASSWORD) {
  await field(page, "Email").fill(email)
  await field(page, "Password").fill(password)
  await page.keyboard.press("Enter")
}

/** Opens a page of the dashboard as a new user with that role. */
export async function visit({ app, browser }, path: string, { role = "Super admin", url = app.url, ...options } = {}) {
  const user = await givenUser(app, role)
  const page = await openPage(browser, url, options)
  await page.goto(`${url}/app${path}`)
  await signIn(page, user.email)
  await page.locator("#content").waitFor()
  await settled(page)
  return Object.assign(page, { user })
}

type Scope = Page | Locator

/** By its label, which may end in the mark of a required field. */
export const field = (scope: Scope, label: string) =>
  scope.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(scope.locator("input, select, textarea"))
export const button = (scope: Scope, name: string) => scope.getByRole("button", { name, exact: true })
export const link = (scope: Scope, name: string) => scope.getByRole("link", { name, exact: true })
export const section = (page: Page, name: string) => page.getByRole("region", { name, exact: true })
export const row = (scope: Scope, text: string) => scope.getByRole("row").filter({ hasText: text })

export async function chooseAction(page: Page, record: string, action: string) {
  await button(page, `Actions for ${record}`).first().click()
  await page.getByRole("menuitem", { name: action, exact: true }).click()
}

export async function submitDialog(page: Page, verb: string) {
  const submit = button(page.getByRole("dialog"), verb)
  await submit.click()
  await submit.waitFor({ state: "detached" })
}

export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000, interval: 50 })

/** The text of an element, with any run of white space as one space. */
export const textOf = (locator: Locator) => eventually(async () => (await locator.innerText()).replaceAll(/\s+/g, " "))

/** What a screen reader says of a field after its label: its error, then its hint. */
export const descriptionOf = (input: Locator) =>
  eventually(() =>
    input.evaluate((element) =>
      (element.getAttribute("aria-describedby") ?? "")
        .split(" ")
        .map((id) => document.getElementById(id)?.textContent)
        .join(" "),
    ),
  )

/** A workflow run that is parked and an event that has failed, until `mend` is called. */
export async function givenTrouble(app: TestApp) {
  let isMended = false
  const delivered: unknown[] = []
  const failUntilMended = (message: string) => {
    if (!isMended) throw new Error(message)
  }
  const charge = createStep(
    "charge-card",
    () => 1,
    () => failUntilMended("The bank is closed."),
  )
  const ship = createStep("book-courier", () => Promise.reject(new Error("No courier serves this address.")))
  const fulfil = createWorkflow("fulfil-order", () => void [charge(), ship()])
  await fulfil(app.container).run({ transactionId: "order-1042", throwOnError: false })

  const bus = app.container.resolve("event_bus")
  const mail = ({ data }) => {
    failUntilMended("The mail server is down.")
    delivered.push(data)
  }
  await bus.subscribe("invoice.ready", mail, { subscriberId: "mailer" }).ready
  await bus.emit([{ name: "invoice.ready", data: { order: 1042 } }])

  const run = await vi.waitFor(
    async () => {
      expect((await app.admin.get("/admin/failed-events")).body.count).toBe(1)
      const { workflow_executions } = (await app.admin.get("/admin/workflows-executions?state=parked")).body
      expect(workflow_executions).toHaveLength(1)
      return workflow_executions[0]
    },
    { timeout: 60_000, interval: 100 },
  )
  return { run, delivered, mend: () => (isMended = true) }
}
