import fc from "fast-check"
import { expect, test } from "vitest"
import { parseGrant } from "./grant.js"
import { Rights } from "./rights.js"

const route = (method: string, path: string, permission: string) => ({ method, pattern: `/admin${path}`, permission })
const holding = (...grants: string[]) =>
  new Rights([{ id: "role", permissions: [{ metadata: Object.fromEntries(grants.map((grant) => [grant, true])) }] }])

const ROUTES = [
  route("GET", "/posts", "post:read"),
  route("POST", "/posts", "post:create"),
  route("GET", "/posts/:id", "post:read"),
  route("POST", "/posts/:id", "post:update"),
  route("POST", "/posts/preview", "post:preview"),
  route("GET", "/posts/:id/codes", "promotion_code:read"),
  route("GET", "/posts-archive", "archive:read"),
  route("GET", "/posts/:id/raw", "*:*"),
]
/** Routes that a later release might add. */
const LATER = [route("GET", "/drafts", "draft:read"), route("POST", "/posts/:id/publish", "post:publish")]

const callable = (rights: Rights, routes = ROUTES) =>
  routes.filter((one) => rights.canCall(one)).map(({ method, pattern }) => `${method} ${pattern.slice(6)}`)

test.each([
  ["post:read", ["GET /posts", "GET /posts/:id"]],
  ["*:read", ["GET /posts", "GET /posts/:id", "GET /posts-archive"]],
  ["promotion_code:*", ["GET /posts/:id/codes"]],
  ["/posts", ["GET /posts", "POST /posts"]],
  ["POST /Posts/:post_id", ["POST /posts/:id"]],
  ["GET /posts/*", ["GET /posts/:id", "GET /posts/:id/codes"]],
  ["/posts/:id/raw", []],
  ["/posts/post_1", []],
])("%s covers exactly %j", (grant, routes) => {
  expect(callable(holding(grant))).toEqual(routes)
})

const either = (...choices: string[]) => fc.constantFrom(...choices)
const grant = fc.oneof(
  fc
    .tuple(either("post", "promotion_code", "archive", "draft", "*"), either("read", "create", "update", "*"))
    .map((parts) => parts.join(":")),
  fc
    .tuple(
      either("", "GET ", "POST "),
      either("/*", "/posts", "/posts/*", "/posts/:x", "/posts/:x/*", "/posts/:x/codes", "/drafts"),
    )
    .map((parts) => parts.join("")),
)

test("adding a grant that is included already opens no route, today or later, and no permission", () => {
  const everyRoute = [...ROUTES, ...LATER]
  const property = fc.property(fc.array(grant, { maxLength: 5 }), grant, (held, added) => {
    const [before, after] = [holding(...held), holding(...held, added)]
    expect(after.includes(parseGrant(added)!, ROUTES)).toBe(true)
    fc.pre(before.includes(parseGrant(added)!, ROUTES))
    expect(callable(after, everyRoute)).toEqual(callable(before, everyRoute))
    for (const { permission } of everyRoute) expect(after.can(permission)).toBe(before.can(permission))
  })
  fc.assert(property, { seed: 7, numRuns: 1000 })
})

test("text that is no grant is not parsed, and gives nothing", () => {
  const nearMiss = fc.tuple(grant, either(" ", "\n", "?a=1", "//", "#")).map((parts) => parts.join(""))
  const property = fc.property(
    fc.oneof(
      nearMiss,
      fc.string({ unit: "binary" }).filter((text) => !/[/:]/.test(text)),
    ),
    (text) => {
      expect(parseGrant(text)).toBeUndefined()
      expect(callable(holding(text))).toEqual([])
    },
  )
  fc.assert(property, { seed: 7, numRuns: 500 })
})
