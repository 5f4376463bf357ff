import { createTestApp, type TestApp, type TestAppOptions } from "medusa-like/testing"
import { createUsersWorkflow } from "medusa-like/workflows"
import { afterAll, beforeAll } from "vitest"
import { succeeded, unique } from "./checkout.js"

export const SUPER_ADMIN = "role_super_admin"
export const PASSWORD = "correct horse battery"

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` })
export const basic = (token: string) => ({ authorization: `Basic ${btoa(`${token}:`)}` })
export const statusOf = async (replying: Promise<{ status: number }>) => (await replying).status
export const inSeconds = (app: TestApp, seconds: number) =>
  new Date(app.clock.now().getTime() + seconds * 1000).toISOString()

/** One app for all the tests of a file. It is filled in before the first of them. */
export function sharedApp(options?: TestAppOptions) {
  const app = {} as TestApp
  beforeAll(async () => void Object.assign(app, await createTestApp(options)))
  afterAll(() => app[Symbol.asyncDispose]())
  return app
}

export async function givenRole(app: TestApp, permissions: unknown[], fields = {}) {
  return (await succeeded(app.admin.post("/admin/roles", { name: unique("Role"), permissions, ...fields }))).role
}

interface Holding {
  /** Put into a role of the holder's own. */
  grants?: unknown[]
  roles?: string[]
  [field: string]: unknown
}

async function roleIdsOf(app: TestApp, grants: unknown[] | undefined, roles: string[]) {
  return grants ? [(await givenRole(app, grants)).id, ...roles] : roles
}

/** A user and a client that is logged in as them. Hashing is slow, so they have a password only if one is given. */
export async function givenUser(app: TestApp, { grants, roles = [], ...fields }: Holding = {}) {
  const role_ids = await roleIdsOf(app, grants, roles)
  const users = [{ email: `${unique("user")}@example.com`, role_ids, ...fields }]
  const [user] = (await createUsersWorkflow(app.container).run({ input: { users } })).result
  const token = await app.container.resolve("user").issueToken(user!.id)
  return { ...user!, ...app.client(bearer(token)), token, roleId: role_ids[0] }
}

/** A secret key and a client that sends it. */
export async function givenKey(app: TestApp, { grants, roles = [], ...fields }: Holding = {}) {
  const role_ids = await roleIdsOf(app, grants, roles)
  const { api_key } = await succeeded(
    app.admin.post("/admin/api-keys", { title: "Test", type: "secret", role_ids, ...fields }),
  )
  return { ...api_key, ...app.client(basic(api_key.token)), roleId: role_ids[0] }
}

export async function givenPublishableKey(app: TestApp, fields = {}) {
  const { api_key } = await succeeded(
    app.admin.post("/admin/api-keys", { title: "Shop", type: "publishable", ...fields }),
  )
  return { ...api_key, ...app.client({ "x-publishable-api-key": api_key.token }) }
}

export async function givenChannel(app: TestApp, fields = {}) {
  return (await succeeded(app.admin.post("/admin/sales-channels", { name: unique("Channel"), ...fields })))
    .sales_channel
}

/** Opens a session for the user, and gives its `Cookie` header. */
export async function cookieOf(user: { post: TestApp["admin"]["post"] }) {
  return { cookie: (await user.post("/auth/session")).headers.get("set-cookie")!.split(";")[0]! }
}

/** A route that any valid credentials may call. */
export const WHOAMI = "/admin/users/me/permissions"
