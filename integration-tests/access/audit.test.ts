import { createStep, createWorkflow } from "medusa-like/workflows"
import * as workflows from "medusa-like/workflows"
import { expect, test } from "vitest"
import {
  givenChannel,
  givenKey,
  givenPublishableKey,
  givenRole,
  givenUser,
  PASSWORD,
  sharedApp,
  statusOf,
  SUPER_ADMIN,
  WHOAMI,
} from "../support/access.js"
import { succeeded } from "../support/checkout.js"
import { listen } from "../support/messaging.js"
import { rowsOf } from "../support/sql.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp({ logLevel: "silent" })

const entries = async (query: string) => (await succeeded(app.admin.get(`/admin/audit-logs?${query}`))).audit_logs
const actionsOn = async ({ id }) =>
  (await entries(`resource_id=${id}`)).map(({ resource, action }) => `${resource} ${action}`)

test("an entry says who changed which fields, and a write that changes nothing leaves none", async () => {
  const key = await givenKey(app, { grants: ["sales_channel:*"] })
  const { sales_channel } = await succeeded(key.post("/admin/sales-channels", { name: "Web", description: "Kept" }))
  const path = `/admin/sales-channels/${sales_channel.id}`

  for (const name of ["Shop", "Shop"]) await succeeded(key.post(path, { name, description: "Kept" }))
  await succeeded(key.delete(path))
  await succeeded(key.delete(path))

  const [created, updated, deleted, ...more] = await entries(`actor_id=${key.id}&resource=sales_channel`)
  expect(created).toMatchObject({ actor_type: "api_key", action: "create", before: null, after: { name: "Web" } })
  expect([updated.before, updated.after]).toEqual([{ name: "Web" }, { name: "Shop" }])
  expect(deleted).toMatchObject({ resource_id: sales_channel.id, before: { name: "Shop" }, after: null })
  expect(more).toEqual([])
  expect(await entries(`actor_id=${key.id}&created_at[$gte]=${deleted.created_at}`)).toEqual([deleted])
  expect(await statusOf(app.admin.delete(`/admin/audit-logs/${created.id}`))).toBe(404)
})

test("every change to a user, a role and a key is entered and announced, and no secret goes with it", async () => {
  const names = ["user.password_changed", "role.assigned", "role.withdrawn", "api_key.created", "api_key.revoked"]
  const heard = names.map((name) => listen(app, name))
  const [user, role] = [await givenUser(app, { password: PASSWORD }), await givenRole(app, ["user:read"])]
  const key = await givenKey(app)
  const assignment = `/admin/roles/${role.id}/user/${user.id}`

  await succeeded(user.post("/admin/users/me/password", { current_password: PASSWORD, password: `${PASSWORD} staple` }))
  await succeeded(app.admin.post(assignment))
  await succeeded(app.admin.post(assignment))
  await succeeded(app.admin.delete(assignment))
  await succeeded(app.admin.post(`/admin/roles/${role.id}`, { permissions: ["user:*"] }))
  await succeeded(app.admin.post(`/admin/api-keys/${key.id}`, { role_ids: [role.id] }))
  const { api_key: fresh } = await succeeded(app.admin.post(`/admin/api-keys/${key.id}/rotate`))
  await succeeded(app.admin.post(`/admin/api-keys/${fresh.id}/revoke`))
  for (const path of [`api-keys/${key.id}`, `roles/${role.id}`, `users/${user.id}`])
    await succeeded(app.admin.delete(`/admin/${path}`))

  expect(await actionsOn(user)).toEqual([
    "user create",
    "user set_password",
    "user assign_role",
    "user withdraw_role",
    "user delete",
  ])
  expect(await actionsOn(role)).toEqual(["role create", "role update", "role delete"])
  expect(await actionsOn(key)).toEqual(["api_key create", "api_key update", "api_key rotate", "api_key delete"])
  expect(await actionsOn(fresh)).toEqual(["api_key rotate", "api_key revoke"])
  await eventually(() => expect(heard.map(({ events }) => events.length)).toEqual([1, 1, 1, 2, 2]))
  const [{ token: hash, salt }] = await rowsOf(app.databaseUrl, "select token, salt from api_key where id = $1", [
    key.id,
  ])
  const recorded = JSON.stringify([await entries("limit=1000"), heard.map(({ events }) => events)])
  for (const secret of [key.token, fresh.token, hash, salt, PASSWORD, "c2NyeXB0"])
    expect(recorded).not.toContain(secret)
})

test("a hook gets additional_data, and its failure leaves neither the key nor an entry", async () => {
  const seen: unknown[] = []
  using _hook = workflows.createApiKeysWorkflow.hooks.apiKeysCreated(({ apiKeys, additional_data }) => {
    seen.push([apiKeys[0]!.title, additional_data])
    throw new Error("The vault is closed.")
  })
  const before = await entries("limit=1000")

  const reply = await app.admin.post("/admin/api-keys", {
    title: "Doomed",
    type: "secret",
    additional_data: { team: "a" },
  })

  expect(reply.status).toBe(500)
  expect(seen).toEqual([["Doomed", { team: "a" }]])
  expect((await app.admin.get("/admin/api-keys?title=Doomed")).body.count).toBe(0)
  expect(await entries("limit=1000")).toEqual(before)
})

test("a durable workflow that fails undoes each built-in one that it ran, and the log shows both", async () => {
  const [role, spare] = [await givenRole(app, ["user:read"]), await givenRole(app, ["role:read"])]
  const [user, leaver] = [
    await givenUser(app, { roles: [role.id], metadata: { a: 1 } }),
    await givenUser(app, { roles: [SUPER_ADMIN] }),
  ]
  const [key, rotated] = [await givenKey(app, { roles: [role.id] }), await givenKey(app)]
  const [shop, channel] = [await givenPublishableKey(app), await givenChannel(app, { metadata: { a: 1 } })]
  const calls = {
    createUsersWorkflow: { users: [{ email: "brief@example.com" }] },
    updateUsersWorkflow: { updates: [{ id: user.id, first_name: "New", metadata: { b: 2 }, role_ids: [] }] },
    assignRoleWorkflow: { role_id: spare.id, user_id: user.id },
    deleteUsersWorkflow: { ids: [leaver.id] },
    createRolesWorkflow: { roles: [{ name: "Brief" }] },
    updateRolesWorkflow: { updates: [{ id: role.id, name: "Renamed", permissions: ["*:*"] }] },
    deleteRolesWorkflow: { ids: [role.id] },
    createApiKeysWorkflow: { api_keys: [{ title: "Brief", type: "secret", created_by: user.id }] },
    updateApiKeysWorkflow: {
      updates: [{ id: key.id, title: "Renamed", expires_at: "2099-01-01", role_ids: [spare.id] }],
    },
    revokeApiKeysWorkflow: { ids: [key.id] },
    deleteApiKeysWorkflow: { ids: [key.id] },
    rotateApiKeyWorkflow: { id: rotated.id },
    createSalesChannelsWorkflow: { salesChannelsData: [{ name: "Brief" }] },
    updateSalesChannelsWorkflow: { updates: [{ id: channel.id, is_disabled: true, metadata: { b: 2 } }] },
    linkSalesChannelsToApiKeyWorkflow: { id: shop.id, add: [channel.id] },
    deleteSalesChannelsWorkflow: { ids: [channel.id] },
  }
  const doomed = createWorkflow("doomed-access-changes", () => {
    for (const [name, input] of Object.entries(calls)) workflows[name].runAsStep({ input })
    createStep("give-up", () => expect.fail("Changed my mind."))()
  })
  const lists = ["users?fields=%2Broles.name", "roles?fields=name,permissions.metadata", "api-keys", "sales-channels"]
  const everything = async () =>
    JSON.stringify(await Promise.all(lists.map((list) => succeeded(app.admin.get(`/admin/${list}`)))), (name, value) =>
      name === "updated_at" || name === "last_used_at" || /^perm_/.test(value) ? undefined : value,
    )
  const before = await everything()

  await expect(doomed(app.container).run()).rejects.toThrow("Changed my mind.")

  expect(await everything()).toBe(before)
  expect((await key.get(WHOAMI)).body.grants).toEqual(["user:read"])
  expect(await actionsOn(leaver)).toEqual(["user create", "user delete", "user undo"])
})
