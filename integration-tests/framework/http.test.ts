import { request } from "node:http"
import { afterAll, describe, expect, test, vi } from "vitest"
import { openBookshop } from "../support/bookshop.js"

const app = await openBookshop({ logLevel: "silent" })
afterAll(() => app[Symbol.asyncDispose]())
const anonymous = app.client()
const library = app.container.resolve("library")
const { id: author_id } = await library.createAuthors({ name: "Ada" })

/** `fetch` would tidy the path before sending it. */
const statusOfRaw = (path: string) =>
  new Promise((resolve, reject) => {
    request(app.url, { path }, (reply) => resolve(reply.resume().statusCode))
      .on("error", reject)
      .end()
  })

describe("routing", () => {
  test("a file's path is its URL, and a literal folder wins over a parameter", async () => {
    expect((await anonymous.get("/open/caf%C3%A9%2F1")).body).toEqual({ word: "café/1" })
    expect((await app.admin.get("/admin/books/new")).body).toEqual({ literal: true })
    expect(await app.admin.get("/admin/books/old")).toMatchObject({ status: 404, body: { type: "not_found" } })
  })

  test.each([
    "/admin/books",
    "/ADMIN/Books/",
    "//admin//books",
    "/%61dmin/books",
    "/admin/nothing-here",
    "/admin",
    "/admin/books?x=/health",
    "/admin/../health",
    "http://localhost/admin/books",
    "/store/shelf",
    "/Store/nothing-here",
  ])("%s is guarded", async (path) => {
    expect(await statusOfRaw(path)).toBe(401)
  })

  test("a plain function gets the caller, the body and the query", async () => {
    const reply = await app.admin.post("/admin/plain?a[b]=1", { any: "thing" })

    expect(reply).toMatchObject({ status: 201, body: { by: "user", body: { any: "thing" }, query: { a: { b: "1" } } } })
  })

  test("a request has a scope of its own, which is disposed when it ends", async () => {
    expect((await anonymous.get("/scoped")).body).toEqual({ first: 1, second: 1 })
    await vi.waitFor(async () => expect((await anonymous.get("/scoped")).body).toEqual({ first: 1, second: 1 }))
  })

  test("an unexpected error shows the request's id and nothing of itself", async () => {
    const { status, body, headers } = await anonymous.get("/failing", { "x-request-id": "trace-1" })

    expect([status, body.type, headers.get("x-request-id")]).toEqual([500, "unknown_error", "trace-1"])
    expect(body.message).toContain("trace-1")
    expect(JSON.stringify(body)).not.toContain("hunter2")
  })
})

describe("the order of the stages", () => {
  test("credentials are checked before the body, and the body before a project's middleware", async () => {
    const withoutLogin = await anonymous.post("/admin/books", "{not json")
    const invalid = await app.admin.post("/admin/books", { title: "Banned" })
    const banned = await app.admin.post("/admin/books", { title: "Banned", author_id })

    expect([withoutLogin.status, invalid.body.message, banned.body.code]).toEqual([
      401,
      "author_id: required.",
      "banned",
    ])
    expect([invalid, banned].map((reply) => reply.headers.get("x-seen-by"))).toEqual([null, "user"])
  })

  test("no spelling of a path slips past a project's middleware", async () => {
    const reply = await app.admin.post("/Admin//%62ooks/", { title: "Banned", author_id })

    expect(reply.body.code).toBe("banned")
  })

  test("middleware may answer a path that has no route", async () => {
    expect(await anonymous.get("/files/a/b.txt")).toMatchObject({ status: 200, body: "a file" })
  })

  test("each area has its own allowed origins, and even a refusal carries the headers", async () => {
    const preflight = (path, origin) =>
      anonymous.request("OPTIONS", path, undefined, { origin, "access-control-request-method": "GET" })
    const allowedFor = async (reply) => (await reply).headers.get("access-control-allow-origin")
    const refusal = await anonymous.get("/admin/books", { origin: "https://admin.shop.test" })

    expect((await preflight("/store/shelf", "https://shop.test")).status).toBe(204)
    expect(await allowedFor(preflight("/store/shelf", "https://shop.test"))).toBe("https://shop.test")
    expect(await allowedFor(preflight("/admin/books", "https://shop.test"))).toBeNull()
    expect([refusal.status, await allowedFor(refusal)]).toEqual([401, "https://admin.shop.test"])
    expect(refusal.headers.get("x-content-type-options")).toBe("nosniff")
  })
})

describe("a bad body is refused by name, and stores nothing", () => {
  const withExtras = (json: string) => `{"title":"Bad","author_id":"${author_id}","extras":${json}}`

  test.each([
    ["malformed JSON", '{"password": hunter2}', 400, "not a valid JSON object"],
    ["an array", "[]", 400, "body: expected object"],
    ["an unknown field", JSON.stringify({ title: "Bad", author_id, colour: 1 }), 400, "colour: not a known field"],
    ["a NUL", withExtras('{"a":["\\u0000"]}'), 400, "extras.a[0]: contains a NUL"],
    ["half a surrogate pair", withExtras('"\\ud800"'), 400, "extras: contains"],
    ["an infinite number", withExtras("1e999"), 400, "extras: the number is too large"],
    ["__proto__", withExtras('{"__proto__":{"admin":true}}'), 400, "extras.__proto__: not allowed"],
    ["17 levels", withExtras("[".repeat(16) + "]".repeat(16)), 400, "nested deeper than the limit of 16"],
    ["200,000 levels", withExtras("[".repeat(200_000) + "]".repeat(200_000)), 400, "nested deeper"],
    ["over 1 MB", withExtras(`"${"x".repeat(1024 * 1024)}"`), 413, "limit of 1 MB"],
  ])("%s", async (_, body, status, message) => {
    const reply = await app.admin.post("/admin/books", body)

    expect(reply).toMatchObject({ status, body: { message: expect.stringContaining(message) } })
    expect(reply.body.message).not.toContain("hunter2")
    expect(await library.listBooks({ title: "Bad" })).toEqual([])
  })

  test("another media type", async () => {
    const reply = await app.admin.post("/admin/books", withExtras("1"), { "content-type": "text/plain" })

    expect(reply).toMatchObject({ status: 400, body: { message: expect.stringContaining("application/json") } })
  })

  test("16 levels are not too many", async () => {
    const reply = await app.admin.post(
      "/admin/books",
      withExtras("[".repeat(15) + "]".repeat(15)).replace("Bad", "Deep"),
    )

    expect(reply.status).toBe(200)
  })
})
