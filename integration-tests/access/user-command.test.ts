import { expect, test } from "vitest"
import { bearer, givenUser, PASSWORD, sharedApp, statusOf, WHOAMI } from "../support/access.js"
import { succeeded } from "../support/checkout.js"
import { runCli } from "../support/processes.js"
import { rowsOf } from "../support/sql.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp()

const user = (args: string[], input?: string) =>
  runCli(["user", ...args], { env: { DATABASE_URL: app.databaseUrl }, input })

async function rolesAfterLogin(email: string, password: string) {
  const { token } = await succeeded(app.client().post("/auth/user/emailpass", { email, password }))
  return (await app.client(bearer(token)).get(WHOAMI)).body.roles.map(({ name }) => name)
}

test("a new user is a super admin unless roles are named, and the password may be piped in", async () => {
  // As after `db:migrate --skip-scripts`: the command must not depend on the script of the built-in roles.
  await rowsOf(app.databaseUrl, "truncate role cascade")

  expect(await user(["-e", "root@example.com", "-p", PASSWORD])).toMatchObject({ code: 0 })
  const piped = await user(["-e", "eve@example.com", "--role", "Viewer", "--role", "Checkout"], ` ${PASSWORD}\r\n`)

  expect(piped).toMatchObject({ code: 0, stdout: "Created eve@example.com as Viewer, Checkout.\n" })
  expect(await rolesAfterLogin("root@example.com", PASSWORD)).toEqual(["Super admin"])
  expect(await rolesAfterLogin("eve@example.com", ` ${PASSWORD}`)).toEqual(["Checkout", "Viewer"])
})

test("--reset-password lets a user back in, and ends their tokens on a running server", async () => {
  const locked = await givenUser(app, { roles: ["role_viewer"] })
  expect(await statusOf(locked.get(WHOAMI))).toBe(200)

  expect(await user(["-e", locked.email.toUpperCase(), "-p", PASSWORD, "--reset-password"])).toMatchObject({ code: 0 })

  await eventually(async () => expect(await statusOf(locked.get(WHOAMI))).toBe(401))
  expect(await rolesAfterLogin(locked.email, PASSWORD)).toEqual(["Viewer"])
})

test.each([
  [["-e", "admin@example.com", "-p", PASSWORD], /a user already.*--reset-password/],
  [["-e", "new@example.com", "-p", PASSWORD, "--role", "Boss"], /no role "Boss".*Marketer/],
  [["-e", "new@example.com"], /No password was given/],
])("user %j fails with one line that says why", async (args, reason) => {
  const { code, stderr } = await user(args)

  expect(code).toBe(1)
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(reason)])
})
