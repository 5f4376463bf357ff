import { createTestApp } from "medusa-like/testing"
import { expect, test } from "vitest"
import { givenUser, sharedApp, statusOf } from "../support/access.js"
import { succeeded } from "../support/checkout.js"
import { temporaryProject } from "../support/projects.js"

const app = sharedApp()

test("the OpenAPI document has every route once, with its security, and no dangling reference", async () => {
  const document = await succeeded(app.client().get("/openapi.json"))
  const operations = Object.values(document.paths).flatMap(Object.values)
  const references = [...JSON.stringify(document).matchAll(/"\$ref":"#\/([^"]*)"/g)].map(([, path]) => path)

  expect(document.openapi).toBe("3.1.0")
  const declared = app.container.resolve("routes").filter(({ pattern }) => !/^\/(app|docs)\b/.test(pattern))
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(declared.length)
  expect(operations.filter(({ summary }) => !summary)).toEqual([])
  expect(references.filter((path) => !path.split("/").reduce((part, key) => part?.[key], document))).toEqual([])
  expect(document.paths["/admin/api-keys/{id}/rotate"].post).toMatchObject({
    "x-permission": "api_key:update",
    security: [{ token: [] }, { secret_key: [] }, { session: [] }],
    parameters: [{ name: "id", in: "path", required: true }, { name: "fields" }],
    requestBody: { required: false },
  })
  const filters = document.paths["/admin/api-keys"].get.parameters.filter(({ style }) => style === "deepObject")
  expect(new Set(filters.map(({ example }) => JSON.stringify(example)))).toEqual(new Set(["{}", "[]"]))
  expect(document.paths["/auth/user/emailpass"].post.security).toEqual([])
  expect(document.paths["/store/promotions/evaluate"].post.security).toEqual([{ publishable_key: [] }])
  expect(document.components.schemas.ApiKey.required).toEqual(expect.arrayContaining(["created_at", "revoked_at"]))
  expect(document.components.schemas.ApiKey.properties).not.toHaveProperty("salt")
})

test("a project's routes are documented and grantable, and one that declares no permission is for *:* alone", async () => {
  await using project = await temporaryProject({
    "api/admin/vendors/route.js": `
      import { defineRoute, z } from "medusa-like/http"
      const response = z.object({ rating: z.number() }).meta({ id: "User" })
      export const GET = defineRoute({ permission: "vendor:rate", response, handle: () => ({ rating: 5 }) })
      export const POST = (req, res) => res.json({})`,
  })
  await using own = await createTestApp({ directory: project.path, databaseUrl: app.databaseUrl })
  const user = await givenUser(own, { grants: ["vendor:*", "/vendors", "/*"] })

  const { paths, components } = await succeeded(own.client().get("/openapi.json"))

  const { $ref } = paths["/admin/vendors"].get.responses[200].content["application/json"].schema
  expect(components.schemas[$ref.split("/").at(-1)].required).toEqual(["rating"])
  expect(components.schemas.User.required).toContain("email")
  expect([await statusOf(user.get("/admin/vendors")), await statusOf(user.post("/admin/vendors"))]).toEqual([200, 403])
  expect(await statusOf(own.admin.post("/admin/vendors"))).toBe(200)
})

test("the docs page serves its own files, and no other", async () => {
  const { body: page } = await app.client().get("/docs")
  const files = [...page.matchAll(/(?:src|stylesheet" href)="([^"]+)"/g)].map(([, address]) => address)

  expect(files).toHaveLength(3)
  for (const file of files) expect(await statusOf(app.client().get(`/${file}`)), file).toBe(200)
  expect(await statusOf(app.client().get("/docs/..%2F..%2Fpackage.json"))).toBe(404)
})
