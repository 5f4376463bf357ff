import { Modules, type MedusaContainer } from "../framework/index.js"
import type { TestClient } from "../framework/testing/client.js"
import { startTestApp, type RunningTestApp, type TestAppOptions } from "../framework/testing/start-test-app.js"
import { SUPER_ADMIN_ROLE_ID } from "../modules/rbac/index.js"
import { createUsersWorkflow } from "../workflows/user/create-users.js"

export type { TestClient, TestReply } from "../framework/testing/client.js"
export type { TestClock } from "../framework/testing/clock.js"
export type { TestAppOptions }

const ADMIN_EMAIL = "admin@example.com"
/** Tests move the clock. */
const TOKEN_SECONDS = 100 * 365 * 86_400

export interface TestApp extends RunningTestApp {
  /** Logged in as a super admin. */
  admin: TestClient
}

/** The admin has no password, because hashing one would take longer than all the rest of a start. */
async function adminHeaders(container: MedusaContainer): Promise<Record<string, string>> {
  const users = container.resolve(Modules.USER, { allowUnregistered: true })
  if (!users) return {}
  const input = { users: [{ email: ADMIN_EMAIL, role_ids: [SUPER_ADMIN_ROLE_ID] }] }
  const admin =
    (await users.findUserByEmail(ADMIN_EMAIL)) ?? (await createUsersWorkflow(container).run({ input })).result[0]
  if (!admin) throw new Error("The test app's admin could not be made.")
  return { authorization: `Bearer ${await users.issueToken(admin.id, { lifetimeSeconds: TOKEN_SECONDS })}` }
}

/** A listening app on a database of its own, which is dropped when the app is disposed. */
export async function createTestApp(options: TestAppOptions = {}): Promise<TestApp> {
  const app = await startTestApp(options)
  try {
    return { ...app, admin: app.client(await adminHeaders(app.container)) }
  } catch (error) {
    await app[Symbol.asyncDispose]()
    throw error
  }
}
