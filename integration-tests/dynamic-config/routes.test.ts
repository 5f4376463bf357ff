import { createTestApp, type TestApp, type TestClient } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test } from "vitest"
import { DEFAULTS, SHOP } from "./schema.js"

const CONFIGS = "/admin/dynamic-config/configs"
let app: TestApp
let storefront: TestClient

async function tokenOf(key: object) {
  const { body } = await app.admin.post<{ api_key: { token: string } }>("/admin/api-keys", { title: "Test", ...key })
  return body.api_key.token
}

beforeAll(async () => {
  app = await createTestApp({ config: SHOP })
  storefront = app.client({ "x-publishable-api-key": await tokenOf({ type: "publishable" }) })
})
afterAll(() => app[Symbol.asyncDispose]())

test("the snapshot describes every group and field, with the values in effect", async () => {
  const { body } = await app.admin.get(CONFIGS)

  expect(body).toHaveProperty("values", DEFAULTS)
  expect(body).toMatchObject({
    groups: [
      {
        id: "home-page",
        title: "Home Page",
        active: true,
        fields: [
          { type: "object", children: [{ key: "home-page.banner.copy", required: true }, { type: "boolean" }] },
          { type: "array", item: { children: [{ key: "home-page.tiers[].level" }, { default_value: 3 }] } },
          { type: "array", item: { type: "short-text" } },
        ],
      },
      { id: "logo", fields: [{ key: "branding.logo", type: "file" }] },
      { id: "margins", private: true },
      { id: "winter", active: false },
    ],
  })
})

test("a storefront gets what was saved as nested JSON, without private and inactive groups", async () => {
  const values = { "home-page.banner.copy": "42", "home-page.tiers[0].percent": 7.5, "margins.floor": 1 }

  expect((await app.admin.post(CONFIGS, { values })).body).toEqual({ success: true })
  await app.admin.post(CONFIGS, {})

  expect((await storefront.get("/store/dynamic-config")).body).toEqual({
    "home-page": { banner: { copy: "42", show: true }, tiers: [{ level: 1, percent: 7.5 }], tags: [] },
    branding: { logo: "https://cdn.example.com/logo.png" },
  })
})

test.each<[string, unknown, string]>([
  ["home-page.banner.show", "yes", "expected true or false"],
  ["margins.floor", "1", "expected a number"],
  ["margins.floor", null, "expected a number"],
  ["home-page.banner.copy", " ", "required"],
  ["home-page.banner.copy", "x".repeat(2001), "at most 2000"],
  ["branding.logo", "javascript:void(0)", "expected an address"],
  ["home-page.tags", ["a"], "a key for each item"],
  ["home-page.tiers[3].level", 1, "home-page.tiers[2] is missing"],
  ["home-page.tiers[999999999].level", 1, "at most 1000 items"],
  ["home-page.banner", "x", "not a key"],
  ["unknown", 1, "not a key"],
  ["constructor.prototype.admin", true, "not a key"],
  ["home-page.__proto__.admin", true, "not a key"],
  ["__proto__", "x", "not allowed"],
])("a wrong value of %s is refused by name, and nothing is saved (%#)", async (key, value, problem) => {
  const before = await app.admin.get(CONFIGS)

  const reply = await app.admin.post<{ message: string }>(CONFIGS, { values: { "winter.snow": true, [key]: value } })

  expect(reply.status).toBe(400)
  expect(reply.body.message).toContain(key)
  expect(reply.body.message).toContain(problem)
  expect((await app.admin.get(CONFIGS)).body).toEqual(before.body)
})

test("reading and saving each need their permission, and the storefront needs its key", async () => {
  const role = { name: "Reader", permissions: ["dynamic_config:read"] }
  const { body } = await app.admin.post<{ role: { id: string } }>("/admin/roles", role)
  const reader = app.client({ authorization: `Basic ${await tokenOf({ type: "secret", role_ids: [body.role.id] })}` })

  const replies = [
    await reader.get(CONFIGS),
    await reader.post(CONFIGS, { values: {} }),
    await app.client().get(CONFIGS),
  ]

  expect(replies.map(({ status }) => status)).toEqual([200, 403, 401])
  expect((await app.client().get("/store/dynamic-config")).body).toMatchObject({
    message: expect.stringMatching(/publishable/i),
  })
})
