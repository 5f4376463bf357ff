import { createTestApp } from "medusa-like/testing"
import { deleteUsersWorkflow, updateRolesWorkflow } from "medusa-like/workflows"
import { describe, expect, test } from "vitest"
import {
  givenKey,
  givenRole,
  givenUser,
  inSeconds,
  PASSWORD,
  sharedApp,
  statusOf,
  SUPER_ADMIN,
  WHOAMI,
} from "../support/access.js"
import { succeeded, unique } from "../support/checkout.js"
import { rowsOf } from "../support/sql.js"
import { eventually } from "../support/workflows.js"

const app = sharedApp()

const MANAGER = ["user:*", "role:*", "api_key:*"]
const secretKey = (fields = {}) => ({ title: "New", type: "secret", ...fields })

/** Each call is refused as an escalation, and together they leave no trace. */
async function expectRefused(...calls: (() => Promise<{ status: number; body: unknown }>)[]) {
  const tables = ['"user"', "role", "permission", "user_role", "api_key", "api_key_role", "audit_log"]
  const everything = () =>
    rowsOf(
      app.databaseUrl,
      `${tables.map((table) => `select to_jsonb(t) - 'last_used_at' from ${table} t`).join(" union all ")} order by 1`,
    )
  const before = await everything()
  for (const call of calls)
    expect(await call(), call.toString()).toMatchObject({ status: 403, body: { code: "escalation" } })
  expect(await everything()).toEqual(before)
}

describe("a user manager", () => {
  test("cannot assign Super admin, widen their own role, or make a stronger key or user", async () => {
    const manager = await givenUser(app, { grants: MANAGER })

    await expectRefused(
      () => manager.post(`/admin/roles/${SUPER_ADMIN}/user/${manager.id}`),
      () => manager.post(`/admin/users/${manager.id}`, { role_ids: [SUPER_ADMIN] }),
      () => manager.post(`/admin/roles/${manager.roleId}`, { permissions: [...MANAGER, "promotion:read"] }),
      () => manager.post("/admin/api-keys", secretKey({ role_ids: ["role_viewer"] })),
      () => manager.post("/admin/users", { email: "ally@example.com", password: PASSWORD, role_ids: [SUPER_ADMIN] }),
    )
    expect(await statusOf(manager.post("/admin/users/me", { role_ids: [SUPER_ADMIN] }))).toBe(400)
  })

  test("cannot switch on a grant that their role lists as false", async () => {
    const listing = (isOn: boolean) => [...MANAGER, { name: "Everything", metadata: { "*:*": isOn } }]
    const manager = await givenUser(app, { grants: listing(false) })

    await expectRefused(() => manager.post(`/admin/roles/${manager.roleId}`, { permissions: listing(true) }))
  })

  test("cannot touch a role, a key or a user that holds more, but can manage their equals", async () => {
    const manager = await givenUser(app, { grants: MANAGER })
    const [user, key] = [
      await givenUser(app, { roles: ["role_viewer"] }),
      await givenKey(app, { roles: ["role_viewer"] }),
    ]

    await expectRefused(
      () => manager.post("/admin/roles/role_viewer", { permissions: [] }),
      () => manager.delete("/admin/roles/role_viewer"),
      () => manager.delete(`/admin/roles/role_viewer/user/${user.id}`),
      () => manager.post(`/admin/roles/${manager.roleId}/user/${user.id}`),
      () => manager.post(`/admin/users/${user.id}`, { first_name: "Changed" }),
      () => manager.delete(`/admin/users/${user.id}`),
      () => manager.post(`/admin/api-keys/${key.id}`, { title: "Changed" }),
      () => manager.post(`/admin/api-keys/${key.id}/rotate`),
      () => manager.post(`/admin/api-keys/${key.id}/revoke`),
      () => manager.delete(`/admin/api-keys/${key.id}`),
    )
    await succeeded(manager.delete(`/admin/users/${(await givenUser(app, { grants: MANAGER })).id}`))
  })

  test("cannot hand out what they lose while their request waits", async () => {
    const manager = await givenUser(app, { grants: [...MANAGER, "promotion:read"] })
    const database = app.container.resolve("database")
    let waiting

    await database.transaction(async () => {
      await updateRolesWorkflow(app.container).run({
        input: { updates: [{ id: manager.roleId, permissions: MANAGER }] },
      })
      waiting = database.outsideTransaction(() =>
        manager.post("/admin/roles", { name: "Late", permissions: ["promotion:read"] }),
      )
      const blocked = "select from pg_stat_activity where datname = current_database() and wait_event = 'advisory'"
      await eventually(async () => expect(await rowsOf(app.databaseUrl, blocked)).toHaveLength(1))
    })

    expect(await waiting).toMatchObject({ status: 403, body: { code: "escalation" } })
  })
})

test.each([
  [["promotion:*"], "promotion:read", 200],
  [
    ["promotion:read", "promotion:create", "promotion:update", "promotion:delete", "promotion:evaluate"],
    "promotion:*",
    403,
  ],
  [["*:read"], "promotion_code:read", 403],
  [["promotion:read"], "GET /promotions", 200],
  [["promotion:read"], "/promotions", 403],
  [["promotion:read", "POST /promotions"], "/promotions", 200],
  [["/promotions", "/promotions/*"], "promotion:read", 403],
  [["campaign:*"], "/campaigns/*", 403],
  [["/campaigns/*"], "/campaigns/*", 200],
  [["GET /campaigns/*"], "/campaigns/*", 403],
  [["/*", "/someday"], "/someday", 403],
  [["*:*"], "/someday", 200],
])("a holder of %j who grants %s gets %i", async (held, grant, status) => {
  const user = await givenUser(app, { grants: ["role:create", ...held] })

  expect(await statusOf(user.post("/admin/roles", { name: unique(), permissions: [grant] }))).toBe(status)
})

describe("a key cannot make or change a key, itself included,", () => {
  test("so that it lives longer", async () => {
    const key = await givenKey(app, { grants: ["api_key:*"], expires_at: inSeconds(app, 3600) })
    const lasting = await givenKey(app)

    await expectRefused(
      () => key.post("/admin/api-keys", secretKey()),
      () => key.post("/admin/api-keys", secretKey({ expires_at: inSeconds(app, 7200) })),
      () => key.post(`/admin/api-keys/${key.id}`, { expires_at: null }),
      () => key.post(`/admin/api-keys/${lasting.id}`, { role_ids: [key.roleId] }),
      () => key.post(`/admin/api-keys/${lasting.id}/rotate`),
    )
    await succeeded(key.post("/admin/api-keys", secretKey({ expires_at: key.expires_at })))
    await succeeded(key.post(`/admin/api-keys/${key.id}/rotate`))
  })

  test("so that it outlasts its own pending revocation", async () => {
    const key = await givenKey(app, { grants: ["api_key:*"], expires_at: inSeconds(app, 7200) })
    await succeeded(app.admin.post(`/admin/api-keys/${key.id}/revoke`, { revoke_in: 3600 }))

    await expectRefused(
      () => key.post(`/admin/api-keys/${key.id}/rotate`),
      () => key.post("/admin/api-keys", secretKey({ expires_at: key.expires_at })),
      () => key.post(`/admin/api-keys/${key.id}`, { expires_at: null }),
    )
  })

  test("so that it has a higher rate limit", async () => {
    const key = await givenKey(app, { grants: ["api_key:*"], rate_limit: { requests: 600, seconds: 60 } })
    const create = (requests: number, seconds: number) =>
      key.post("/admin/api-keys", secretKey({ rate_limit: { requests, seconds } }))

    await expectRefused(
      () => key.post("/admin/api-keys", secretKey()),
      () => create(11, 1),
      () => create(601, 86_400),
      () => key.post(`/admin/api-keys/${key.id}`, { rate_limit: null }),
    )
    await succeeded(create(10, 1))
  })
})

describe("the last super admin", () => {
  test("cannot be demoted or deleted, by themselves, by a key or by code", async () => {
    const { id } = (await app.admin.get("/admin/users/me")).body.user
    const key = await givenKey(app, { roles: [SUPER_ADMIN] })
    const refusal = { type: "not_allowed", code: "last_super_admin" }

    expect((await app.admin.delete(`/admin/roles/${SUPER_ADMIN}/user/${id}`)).body).toMatchObject(refusal)
    expect(
      (await app.admin.post(`/admin/users/${id}`, { role_ids: [(await givenRole(app, ["*:*"])).id] })).body,
    ).toMatchObject(refusal)
    expect((await key.delete(`/admin/users/${id}`)).body).toMatchObject(refusal)
    await expect(deleteUsersWorkflow(app.container).run({ input: { ids: [id] } })).rejects.toMatchObject(refusal)
    expect((await app.admin.get(WHOAMI)).body.grants).toEqual(["*:*"])
  })

  test("remains when the only two demote or delete each other, or step down, at once", async () => {
    await using own = await createTestApp()
    const superAdmins = () =>
      rowsOf(own.databaseUrl, "select user_id from user_role where role_id = $1 and deleted_at is null", [SUPER_ADMIN])
    const demote = (actor, target) => actor.delete(`/admin/roles/${SUPER_ADMIN}/user/${target.id}`)
    const remove = (actor, target) => actor.delete(`/admin/users/${target.id}`)
    const stepDown = (actor) => demote(actor, actor)
    let survivor = { ...own.admin, id: (await superAdmins())[0].user_id }

    for (const move of [demote, remove, stepDown].flatMap((one) => [one, one, one])) {
      const rival = await givenUser(own, { roles: [SUPER_ADMIN] })

      const replies = await Promise.all([move(survivor, rival), move(rival, survivor)])

      const statuses = replies.map(({ status }) => status).toSorted()
      expect(statuses).toEqual([200, expect.toBeOneOf(move === stepDown ? [400] : [401, 403])])
      const remaining = await superAdmins()
      expect(remaining).toHaveLength(1)
      if (remaining[0].user_id === rival.id) survivor = rival
    }
  })
})
