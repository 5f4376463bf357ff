import { beforeAll, expect, test } from "vitest"
import { givenKey, givenPublishableKey, givenUser, sharedApp, statusOf } from "../support/access.js"
import { succeeded } from "../support/checkout.js"
import { SAMPLES } from "./route-samples.js"
import { sampleOf } from "./sample-value.js"

const app = sharedApp({ logLevel: "silent" })

let routes
let document
beforeAll(async () => {
  routes = app.container.resolve("routes").filter(({ pattern }) => pattern.startsWith("/admin"))
  document = await succeeded(app.client().get("/openapi.json"))
})

const nameOf = ({ method, pattern }) => `${method} ${pattern}`
const callBlindly = (client, { method, pattern }) => client.request(method, pattern.replace(/:\w+/g, "any"))

async function idOfNew(pattern: string, path: string) {
  const creation = routes.find((route) => nameOf(route) === `POST ${pattern}`)
  if (!creation) throw new Error(`Nothing creates a record under ${pattern}. Add a sample to route-samples.ts.`)
  const { body, headers } = await requestFor(creation)
  return Object.values<{ id: string }>(await succeeded(app.admin.post(path, body, headers)))[0]!.id
}

async function requestFor(route) {
  const sample = (await SAMPLES[nameOf(route)]?.(app)) ?? {}
  const operation = document.paths[route.pattern.replace(/:(\w+)/g, "{$1}")][route.method.toLowerCase()]

  let [pattern, path] = ["", ""]
  for (const segment of route.pattern.split("/").slice(1)) {
    const value = segment.startsWith(":")
      ? (sample.params?.[segment.slice(1)] ?? (await idOfNew(pattern, path)))
      : segment
    ;[pattern, path] = [`${pattern}/${segment}`, `${path}/${value}`]
  }
  const needed = operation.parameters.filter((parameter) => parameter.in === "query" && parameter.required)
  const query = new URLSearchParams(needed.map(({ name, schema }) => [name, sampleOf(schema, document, name)]))
  const schema = operation.requestBody?.content["application/json"]?.schema
  return {
    path: `${path}?${query}`,
    body: schema ? { ...sampleOf(schema, document), ...(sample.body as object) } : sample.body,
    headers: route.definition.consumes ? { "content-type": route.definition.consumes } : {},
    caller: sample.caller,
  }
}

test("every admin route is 401 with no credentials, and with a publishable key", async () => {
  const clients = [app.client(), await givenPublishableKey(app)]

  expect(routes.length).toBeGreaterThan(60)
  for (const route of routes) {
    for (const client of clients) expect.soft(await statusOf(callBlindly(client, route)), nameOf(route)).toBe(401)
  }
})

test("every admin route but one's own profile is 403 for a user or a key with no role, and names its permission", async () => {
  const clients = [await givenUser(app), await givenKey(app)]

  for (const route of routes.filter(({ pattern }) => !/^\/admin\/users\/me\b/.test(pattern))) {
    for (const client of clients) {
      const refusal = { status: 403, body: { type: "forbidden", message: expect.stringContaining(route.permission) } }
      expect.soft(await callBlindly(client, route), nameOf(route)).toMatchObject(refusal)
    }
  }
})

test(
  "every admin route serves a holder of just its permission, with an answer that fits its schema",
  { timeout: 180_000 },
  async () => {
    // Reads come last, so that the lists have rows to check.
    for (const route of routes.toSorted(
      (left, right) => Number(left.method === "GET") - Number(right.method === "GET"),
    )) {
      const { path, body, headers, caller } = await requestFor(route)
      const user = await givenUser(app, {
        ...caller,
        grants: route.permission === "authenticated" ? [] : [route.permission],
      })

      const reply = await user.request(route.method, path, body, headers)

      const { response, produces } = route.definition
      const hint = `${nameOf(route)} answered ${JSON.stringify(reply.body).slice(0, 500)}. Does it need a line in route-samples.ts?`
      expect.soft(reply.status, hint).toBe(200)
      if (reply.status !== 200) continue
      if (produces) expect.soft(reply.headers.get("content-type"), hint).toContain(produces.split(";")[0])
      else
        expect
          .soft(response ? response.safeParse(reply.body).error?.issues : "no response schema", hint)
          .toBeUndefined()
    }
  },
)
