import { accessSync, constants } from "node:fs"
import { delimiter, join } from "node:path"
import axe from "axe-core"
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core"
import { expect, onTestFinished } from "vitest"

function isExecutable(file: string) {
  try {
    accessSync(file, constants.X_OK)
    return true
  } catch {
    return false
  }
}

const executablePath =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(isExecutable)

/** For `describe.skipIf(lacksChromium())`. Under CI a missing browser is a failure. */
export function lacksChromium() {
  if (executablePath) return false
  if (process.env.CI === "true") throw new Error("chromium is not installed, and CI must run its tests.")
  console.warn("chromium is not on PATH and CHROMIUM_PATH is unset, so the dashboard's tests are skipped.")
  return true
}

export function launchBrowser() {
  return chromium.launch({
    executablePath,
    // Chromium's sandbox does not start as root.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--disable-background-networking", "--disable-component-update"],
  })
}

/**
 * A page in a fresh profile, closed when the test ends. The test fails on any console error, and on any request to
 * another origin. Chromium logs every refused request, so a test names the statuses it means to cause.
 */
export async function openPage(
  browser: Browser,
  baseURL: string,
  { refusals = [], ...options }: BrowserContextOptions & { refusals?: number[] } = {},
) {
  const context = await browser.newContext({ baseURL, reducedMotion: "reduce", timezoneId: "UTC", ...options })
  const page = await context.newPage()
  page.setDefaultTimeout(30_000)
  const problems: string[] = []
  page.on("pageerror", (error) => problems.push(error.message))
  page.on("console", (message) => {
    const isMeant = refusals.some((status) => message.text().includes(`responded with a status of ${status}`))
    if (message.type() === "error" && !isMeant) problems.push(`${message.text()} ${message.location().url}`)
  })
  page.on("request", (request) => {
    const url = new URL(request.url())
    if (url.protocol !== "data:" && url.origin !== new URL(baseURL).origin) problems.push(`Asked for ${url.href}`)
  })
  onTestFinished(async () => {
    await context.close()
    expect(problems).toEqual([])
  })
  return page
}

/** Waits until the page has its heading and nothing on it is loading. */
export async function settled(page: Page) {
  await page.waitForFunction(
    () => document.querySelector("h1") && !document.querySelector('[aria-label="Loading"], [aria-busy="true"]'),
  )
}

export async function seriousFindings(page: Page) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })")
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html.slice(0, 200)} ${any[0]?.message ?? ""}`))
}
