import { expect, test } from "vitest"
import { RouteTable } from "./route-table.js"

function tableOf(...patterns) {
  const table = new RouteTable()
  for (const pattern of patterns) table.add({ method: "GET", pattern, file: "route.ts" })
  return table
}

test("a catch-all takes one or more segments, and only what no other route does", () => {
  const table = tableOf("/files/:path+", "/files/:id/owner", "/files/latest")

  expect(table.match("GET", ["files", "a", "b", "owner"])).toMatchObject({ params: { path: "a/b/owner" } })
  expect(table.match("HEAD", ["files", "latest", "x"])).toMatchObject({ params: { path: "latest/x" } })
  expect(table.match("GET", ["files", "a", "owner"])).toMatchObject({ params: { id: "a" } })
  expect(table.match("GET", ["files", "latest"]).route.pattern).toBe("/files/latest")
  expect(table.match("GET", ["files"])).toBeUndefined()
})

test("a top-level catch-all takes nothing under a guarded area", () => {
  expect(tableOf("/:path+", "/admin/users").match("GET", ["admin", "other"])).toBeUndefined()
})

test("a catch-all with folders below it is refused", () => {
  expect(() => tableOf("/files/:path+/owner")).toThrow("must come last")
})
