import { createTestApp } from "medusa-like/testing"
import qs from "qs"
import { afterAll, expect, test } from "vitest"
import { randomFrom } from "../support/random.js"
import { Values } from "./values.js"

const seed = Number(process.env.FUZZ_SEED ?? 2031)
const rounds = Number(process.env.FUZZ_ROUNDS ?? 40)
const INTERNALS = /node_modules|\.[jt]s:\d+|\bat async\b|violates .* constraint|syntax error at/

const app = await createTestApp()
afterAll(() => app[Symbol.asyncDispose]())
const random = randomFrom(seed)
const { body: document } = await app.client().get("/openapi.json")
const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method: method.toUpperCase() })),
)

/** The ids of what the requests have made, by the first word of the route that made it, such as "promotion". */
const ids = new Map<string, string[]>()
const kindOf = (name: string) => name.replace(/s?(_ids?)?$/, "").replaceAll("-", "_")
function idFor(name: string) {
  const known =
    ids.get(kindOf(name)) ?? (/^(id|add|remove|delete)$|_ids?$/.test(name) ? random.pick([...ids.values()]) : [])
  return random.pick(known.slice(-5))
}
const values = new Values(random, document.components.schemas, idFor)

function remember(body) {
  for (const [kind, record] of Object.entries(body)) {
    if (typeof record?.id === "string") ids.set(kind, [...(ids.get(kind) ?? []), record.id])
  }
}

function requestFor({ path, parameters, requestBody }) {
  const inPath = (name: string) => {
    const { schema } = parameters.find((parameter) => parameter.in === "path" && parameter.name === name)
    const owner = name === "id" ? /([\w-]+)\/\{id\}/.exec(path)![1] : name
    const value = values.of(schema, owner)
    return (
      encodeURIComponent((typeof value === "string" ? value : JSON.stringify(value)).toWellFormed().slice(0, 500)) ||
      "-"
    )
  }
  const query = parameters
    .filter((parameter) => parameter.in === "query" && (parameter.required || random.chance(0.12)))
    .map(({ name, schema }) => [name, values.of(schema, name)])
  const search = qs.stringify(Object.fromEntries(query), {
    encoder: (text) => encodeURIComponent(String(text).toWellFormed().slice(0, 500)),
  })
  const [type, { schema } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? []
  const cell = () => (random.chance(values.oddness * 2) ? values.oddText() : "")
  const table = () => `code,limit,customer_email,expires_at\n${values.of(schema, "code")},${cell()},${cell()},${cell()}`
  return {
    url: `${path.replace(/\{(\w+)\}/g, (_, name) => inPath(name))}?${search}`,
    body: type && (type === "application/json" ? JSON.stringify(values.of(schema, "body")) : table()),
    headers: type ? { "content-type": type } : {},
  }
}

async function givenRecords() {
  const create = async (path: string, body: object) => (await app.admin.post(`/admin/${path}`, body)).body
  const application_method = { type: "percentage", value: 10, target_type: "order" }
  const campaign = {
    name: "F",
    campaign_identifier: "F",
    budget: { type: "spend_by_attribute", attribute: "customer", limit: 50 },
  }
  const { promotion } = await create("promotions", {
    code: "FUZZ",
    type: "standard",
    status: "active",
    application_method,
    campaign,
  })
  remember({ promotion, campaign: promotion.campaign })
  await create("api-keys", { title: "Secret", type: "secret" })
  return (await create("api-keys", { title: "Store", type: "publishable" })).api_key.token
}

async function storedSecrets(): Promise<string[]> {
  const rows = await app.container.resolve("database").query(`
    select unnest(array[token, salt]) as secret from api_key where type = 'secret'
    union all select password_hash from auth_identity where password_hash is not null
    union all select secret from signing_key`)
  return rows.map((row) => row.secret)
}

test(
  `no request fails, hangs or leaks (${rounds} for each route, seed ${seed})`,
  { timeout: rounds * 8000 },
  async () => {
    const client = app.client({ ...app.admin.headers, "x-publishable-api-key": await givenRecords() })
    const faults: string[] = []
    const answers: string[] = []
    const reached = new Set<string>()

    for (let round = 0; round < rounds; round++) {
      for (const operation of operations) {
        const { method, path } = operation
        // Deleting is rare, so that there stays something to work on. A route that takes no input needs one call.
        if (
          round > 0 &&
          (method === "DELETE" ? !random.chance(0.2) : !operation.requestBody && operation.parameters.length === 0)
        )
          continue
        values.oddness = random.pick([0, 0.05, 0.15, 0.4])
        const { url, body, headers } = requestFor(operation)
        const startedAt = performance.now()
        const reply = await client.request(method, url, body, headers)
        const text = JSON.stringify(reply.body)
        const isRefusal = reply.status >= 400 && reply.status < 500 && typeof reply.body.type === "string"
        const hasHung = performance.now() - startedAt > 20_000
        if ((reply.status !== 200 && !isRefusal) || hasHung || (isRefusal && INTERNALS.test(text))) {
          faults.push(
            `${method} ${url.slice(0, 300)} ${body?.slice(0, 900)} gave ${reply.status} ${text.slice(0, 200)}`,
          )
        }
        answers.push(text)
        if (reply.status === 200) reached.add(`${method} ${path}`)
        // The caller's own record stays out of reach, or it might lose its role.
        if (reply.status === 200 && method === "POST" && !/\/me\b|^\/auth/.test(path)) remember(reply.body)
      }
    }

    expect(faults.slice(0, 20)).toEqual([])
    const everything = answers.join()
    expect((await storedSecrets()).filter((secret) => everything.includes(secret))).toEqual([])
    expect(await app.container.resolve("promotion").verifyLedger()).toMatchObject({ differences: [] })
    // Requests that never got past validation would prove little.
    expect(reached.size).toBeGreaterThan(0.75 * operations.length)
  },
)
