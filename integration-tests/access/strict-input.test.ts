import { expect, test } from "vitest"
import { givenUser, PASSWORD, sharedApp, statusOf } from "../support/access.js"
import { tally, times } from "../support/checkout.js"

const app = sharedApp()

const key = { title: "Key", type: "secret" }
const user = { email: "new@example.com", password: PASSWORD }

test.each(["users", "api-keys", "sales-channels", "roles", "audit-logs"])(
  "a bad query on %s is a 400, never ignored",
  async (list) => {
    const queries = [
      "limit=-1",
      "offset=-1",
      "limit=10001",
      "order=colour",
      "created_at[$near]=2030-01-01",
      "created_at[$gt]=soon",
      "created_at[$gt]=2030-01-01T10:00:00",
      "q=a%00",
      "colour=red",
    ]

    for (const query of queries) {
      expect(await app.admin.get(`/admin/${list}?${query}`), query).toMatchObject({
        status: 400,
        body: { type: "invalid_data" },
      })
    }
  },
)

test.each([
  ["api-keys", { ...key, title: " " }, "title"],
  ["api-keys", { ...key, title: "a\0b" }, "title"],
  ["api-keys", { ...key, token: "sk_mine" }, "token"],
  ["api-keys", { ...key, expires_at: "2030-02-30" }, "expires_at"],
  ["api-keys", { ...key, expires_at: "2030-01-01T10:00:00" }, "expires_at"],
  ["api-keys", { ...key, rate_limit: { requests: 0, seconds: 1 } }, "rate_limit.requests"],
  ["api-keys", { ...key, rate_limit: { requests: "5", seconds: 1 } }, "rate_limit.requests"],
  ["api-keys", { ...key, role_ids: ["role_gone"] }, "role_ids"],
  ["api-keys/apk_any", {}, "body"],
  ["api-keys/apk_any", { type: "publishable" }, "type"],
  ["api-keys/apk_any/revoke", { revoke_in: -1 }, "revoke_in"],
  ["api-keys/apk_any/rotate", { grace_seconds: 1e18 }, "grace_seconds"],
  ["sales-channels", { name: "" }, "name"],
  ["sales-channels", { name: "Web", is_disabled: "true" }, "is_disabled"],
  ["roles", { name: "\t" }, "name"],
  ["users", { ...user, email: "nobody" }, "email"],
  ["users", { ...user, email: " ADMIN@example.com " }, "email"],
  ["users", { ...user, password: "7 chars" }, "password"],
  ["users", { ...user, password_hash: "x" }, "password_hash"],
  ["users", { ...user, role_ids: ["role_gone"] }, "role_ids"],
])("POST /admin/%s with %j is a 400 that names %s", async (path, body, field) => {
  const { status, body: error } = await app.admin.post(`/admin/${path}`, body)

  expect([status, error.message.split(":")[0]]).toEqual([400, field])
})

test("a write to an unknown id is a 404, and deleting one succeeds", async () => {
  const { id } = await givenUser(app)
  const lists = ["users", "roles", "sales-channels", "api-keys"]
  const actions = ["revoke", "rotate", "sales-channels"].map((action) => `api-keys/gone/${action}`)

  for (const path of [
    ...lists.map((list) => `${list}/gone`),
    ...actions,
    `roles/gone/user/${id}`,
    "roles/role_viewer/user/gone",
  ]) {
    expect(await statusOf(app.admin.post(`/admin/${path}`, { additional_data: {} })), path).toBe(404)
  }
  for (const list of lists)
    expect((await app.admin.delete(`/admin/${list}/gone`)).body).toMatchObject({ id: "gone", deleted: true })
})

test("of two users made at once with one email, one exists", async () => {
  expect(tally(await times(2, () => app.admin.post("/admin/users", user)))).toEqual({ 200: 1, "400 duplicate": 1 })
})

test("no field of a user reaches the login behind it", async () => {
  const { body } = await app.admin.get("/admin/users/me?fields=email,*auth_identity,auth_identity.password_hash")

  expect(Object.keys(body.user).toSorted()).toEqual(["email", "id"])
  expect(await statusOf(app.admin.get("/admin/users?order=auth_identity.password_hash"))).toBe(400)
})
