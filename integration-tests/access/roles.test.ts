import { adminGuard } from "medusa-like/http"
import { describe, expect, test } from "vitest"
import { givenKey, givenRole, givenUser, sharedApp, statusOf, SUPER_ADMIN, WHOAMI } from "../support/access.js"
import { givenOffer, succeeded, unique } from "../support/checkout.js"

const app = sharedApp()

const createRole = (permissions: unknown[], fields = {}) =>
  app.admin.post("/admin/roles", { name: unique(), permissions, ...fields })
const check = async (actor_id: string, permission: string) =>
  (await app.admin.post("/admin/permissions/check", { actor_id, permission })).body

describe("a grant", () => {
  test("that is missing is named in the refusal, before the body is looked at", async () => {
    const user = await givenUser(app, { grants: [{ name: "Off", metadata: { "promotion:create": false } }] })

    expect(await user.post("/admin/promotions", "{not json")).toMatchObject({
      status: 403,
      body: { type: "forbidden", message: expect.stringContaining("promotion:create") },
    })
  })

  test("of POST /promotions does not reach POST /promotions/:id", async () => {
    const [user, offer] = [await givenUser(app, { grants: ["POST /promotions"] }), await givenOffer(app)]

    expect(await statusOf(user.post("/admin/promotions", {}))).toBe(400)
    expect(await statusOf(user.post(`/admin/promotions/${offer.id}`, {}))).toBe(403)
    expect(await statusOf(user.get("/admin/promotions"))).toBe(403)
  })

  test("of a pattern is compared with the route that matched, however the URL is spelt", async () => {
    const [user, offer] = [await givenUser(app, { grants: ["/promotions/:promotion"] }), await givenOffer(app)]

    expect(await statusOf(user.get(`/ADMIN//Promotions/${offer.id}/`))).toBe(200)
    expect(await statusOf(user.post("/admin/promotions/%65valuate", {}))).toBe(403)
    expect(await statusOf(user.get(`/admin/promotions/${offer.id}/rules`))).toBe(403)
  })

  test("of *:read reads everything but unique codes", async () => {
    const [user, offer] = [await givenUser(app, { grants: ["*:read"] }), await givenOffer(app)]

    expect(await statusOf(user.get("/admin/audit-logs"))).toBe(200)
    expect(await statusOf(user.get(`/admin/promotions/${offer.id}/codes`))).toBe(403)
  })

  test("is needed for a relation outside the default answer, and its lack changes nothing", async () => {
    const user = await givenUser(app, { grants: ["role:*"] })
    const path = `/admin/roles/${user.roleId}?fields=description,users.email`

    expect((await user.post(path, { description: "Changed" })).body.permission).toBe("user:read")
    expect((await app.admin.get(path)).body.role).toEqual({
      id: user.roleId,
      description: null,
      users: [{ id: user.id, email: user.email }],
    })
  })

  test.each([
    ["promotions:read", /unknown resource.* promotion,/],
    ["promotion:write", /unknown action.* evaluate/],
    ["user:evaluate", /unknown action/],
    [{ name: "Off", metadata: { "nothing:read": false } }, /unknown resource/],
    [{ name: "Bad", metadata: { "promotion read": true } }, /permissions\[0\]\.metadata\.promotion read/],
    ["FETCH /promotions", /permissions\[0\]: expected a grant/],
    ["/promotions/*/rules", /expected a grant/],
    ["/admin/promotions", /below \/admin/],
  ])("such as %j is refused with its reason", async (permission, reason) => {
    expect(await createRole([permission])).toMatchObject({
      status: 400,
      body: { message: expect.stringMatching(reason) },
    })
  })

  test("can name what a host app's own route asks for", async () => {
    expect(await statusOf(createRole(["order:refund"]))).toBe(400)

    adminGuard(app, "order:refund")

    expect(await statusOf(createRole(["order:refund"]))).toBe(200)
  })
})

describe("a role", () => {
  test("has a name that is unique in its store, until it is deleted", async () => {
    const named = (store_id?: string) => createRole([], { name: "Clerk", store_id })
    const { role } = await succeeded(named())

    expect((await named()).body).toMatchObject({ code: "duplicate", message: expect.stringMatching(/^name:/) })
    expect([await statusOf(named("north")), await statusOf(named("south")), await statusOf(named("north"))]).toEqual([
      200, 200, 400,
    ])
    expect((await app.admin.get("/admin/roles?store_id=north")).body.count).toBe(1)
    await app.admin.delete(`/admin/roles/${role.id}`)
    expect(await statusOf(named())).toBe(200)
  })

  test("holds at once when it is assigned, changed, withdrawn or deleted", async () => {
    const [user, role] = [await givenUser(app), await givenRole(app, ["campaign:read"])]
    const [rolePath, assignment] = [`/admin/roles/${role.id}`, `/admin/roles/${role.id}/user/${user.id}`]
    const readsAfter = async (change) =>
      (await succeeded(change)) && (await statusOf(user.get("/admin/campaigns"))) === 200

    expect(await readsAfter(app.admin.post(assignment))).toBe(true)
    expect(await readsAfter(app.admin.post(rolePath, { permissions: ["promotion:read"] }))).toBe(false)
    expect(await readsAfter(app.admin.post(rolePath, { permissions: ["campaign:*"] }))).toBe(true)
    expect(await readsAfter(app.admin.post(rolePath, { description: "Keeps its permissions" }))).toBe(true)
    expect(await readsAfter(app.admin.delete(assignment))).toBe(false)
    expect(await readsAfter(app.admin.post(`/admin/users/${user.id}`, { role_ids: [role.id] }))).toBe(true)
    expect(await readsAfter(app.admin.delete(rolePath))).toBe(false)
    expect((await user.get(WHOAMI)).body.roles).toEqual([])
  })

  test("has at most 1,000 grants", async () => {
    const metadata = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`/later/${at}`, true]))

    expect(await statusOf(createRole([{ name: "Many", metadata }]))).toBe(200)
    expect((await createRole([{ name: "Many", metadata }, "user:read"])).body.message).toMatch(/at most 1000 grants/)
  })

  test("named Super admin cannot be changed or deleted", async () => {
    const path = `/admin/roles/${SUPER_ADMIN}`

    for (const reply of [await app.admin.post(path, { permissions: [] }), await app.admin.delete(path)]) {
      expect(reply).toMatchObject({ status: 400, body: { type: "not_allowed" } })
    }
  })

  test("named Checkout lets a shop's backend redeem, and see nothing else", async () => {
    const { permissions, routes } = (await (await givenKey(app, { roles: ["role_checkout"] })).get(WHOAMI)).body

    expect(permissions.filter((name) => !/^(cart|redemption):/.test(name))).toEqual(["promotion:evaluate"])
    expect(routes).toContain("POST /admin/redemptions")
    expect(routes).not.toContain("GET /admin/promotions")
  })
})

test("every grantable permission is listed with its routes", async () => {
  expect((await app.admin.get("/admin/permissions")).body.permissions).toContainEqual({
    name: "promotion:evaluate",
    resource: "promotion",
    action: "evaluate",
    routes: [{ method: "POST", path: "/admin/promotions/evaluate", summary: expect.any(String) }],
  })
})

test("a decision names the roles and grants behind it", async () => {
  const user = await givenUser(app, { grants: ["*:read", "POST /campaigns/:id"], roles: ["role_viewer"] })
  const key = await givenKey(app, { roles: ["role_viewer"] })

  expect((await check(user.id, "promotion:read")).granted_by).toEqual(
    expect.arrayContaining([
      { role_id: user.roleId, grant: "*:read" },
      { role_id: "role_viewer", grant: "promotion:read" },
    ]),
  )
  expect(await check(user.id, "POST /campaigns/:id")).toEqual({
    allowed: true,
    granted_by: [{ role_id: user.roleId, grant: "POST /campaigns/:id" }],
  })
  expect(await check(user.id, "campaign:update")).toEqual({ allowed: false, granted_by: [] })
  expect((await check(key.id, "promotion:read")).allowed).toBe(true)
  await app.admin.post(`/admin/api-keys/${key.id}/revoke`)
  expect(await check(key.id, "promotion:read")).toEqual({ allowed: false, granted_by: [] })
  expect((await check("user_gone", "promotion:read")).type).toBe("not_found")
  expect((await check(user.id, "/nowhere")).type).toBe("invalid_data")
})
