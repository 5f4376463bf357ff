import { expect } from "vitest"
import { runCli } from "../support/processes.js"

export const runImport = (app, from, ...flags) =>
  runCli(["import:medusa", "--from", from, "--role", "Checkout", ...flags], { env: { DATABASE_URL: app.databaseUrl } })

/** The report of a run that must have succeeded. */
export async function imported(app, shop, ...flags) {
  const { code, stdout, output } = await runImport(app, shop.url, ...flags)
  expect(code, output).toBe(0)
  return stdout
}

/** Added, updated, unchanged, removed and not brought. */
export const countsOf = (report, noun) =>
  new RegExp(`^${noun} +([\\d, ]+)$`, "m").exec(report)[1].replaceAll(",", "").split(/ +/).map(Number)

export const logIn = (app, email, password) => app.client().post("/auth/user/emailpass", { email, password })

export const statusWithKey = async (app, token) =>
  (await app.client({ authorization: `Basic ${token}` }).get("/admin/redemptions")).status
