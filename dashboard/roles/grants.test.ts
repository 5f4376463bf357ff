import { expect, test } from "vitest"
import { covers, permissionsFor } from "./grants.js"

test("a wildcard covers what the API says it does", () => {
  expect(covers("*:read", "campaign:read")).toBe(true)
  expect(covers("campaign:*", "campaign:delete")).toBe(true)
  expect(covers("*:read", "promotion_code:read")).toBe(false)
  expect(covers("campaign:read", "campaign:*")).toBe(false)
  expect(covers("/campaigns/*", "campaign:read")).toBe(false)
})

test("saving the grid keeps named permissions, less the grants that were unticked", () => {
  const stored = [
    { name: "Editing", metadata: { "/promotions": true, "promotion:update": true, "user:read": false } },
    { name: "cart:*", metadata: { "cart:*": true } },
  ]
  expect(permissionsFor(["/promotions", "user:read"], stored)).toEqual([
    { name: "Editing", metadata: { "/promotions": true, "user:read": false } },
    "user:read",
  ])
})
