import { SpanKind, SpanStatusCode } from "@opentelemetry/api"
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node"
import type { TestApp } from "medusa-like/testing"
import { afterAll, beforeAll, expect, test, vi } from "vitest"
import { openBookshop } from "../support/bookshop.js"

let app: TestApp
const exporter = new InMemorySpanExporter()
const scrape = async () => (await app.admin.get<string>("/admin/metrics")).body
const spanNamed = (name: string) =>
  vi.waitUntil(() => exporter.getFinishedSpans().find((span) => span.name === name), 10_000)

beforeAll(async () => {
  app = await openBookshop({ logLevel: "silent" })
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register()
})
afterAll(() => app[Symbol.asyncDispose]())

test("requests are counted by their route's pattern and status, whatever paths callers make up", async () => {
  for (const word of ["one", "two"]) {
    await app.admin.get(`/admin/promotions/${word}`)
    await app.client().get(`/nowhere/${word}`)
  }
  await app.client().get("/admin/promotions/three")

  const text = await scrape()

  expect(text).toContain('http_requests_total{method="GET",route="/admin/promotions/:id",status="404"} 2')
  expect(text).toContain('http_requests_total{method="GET",route="/admin/promotions/:id",status="401"} 1')
  expect(text).toContain('http_request_duration_seconds_count{method="GET",route="other"} 2')
  expect(text).not.toMatch(/nowhere|three/)
})

test("a scrape has the pool, the queue, refusals by reason and the process, in Prometheus's format", async () => {
  const cart = { currency_code: "eur", items: [{ id: "line", unit_price: 20, quantity: 1 }] }
  await app.admin.post("/admin/redemptions", { reference: "order", cart, promo_codes: ["NONE"] })

  const { headers, body } = await app.admin.get<string>("/admin/metrics")

  expect(headers.get("content-type")).toMatch(/^text\/plain; version=0\.0\.4/)
  expect(body).toMatch(/^promotion_refusals_total\{reason="\w+"\} 1$/m)
  for (const name of [
    "database_pool_size 10",
    "database_pool_waiting",
    "job_queue_depth",
    "process_resident_memory_bytes",
  ]) {
    expect(body).toContain(`\n${name}`)
  }
  expect(body.split("\n").filter((line) => !/^$|^# (HELP|TYPE) |^\w+(\{.*\})? \S+$/.test(line))).toEqual([])
})

test("a project's own metrics appear, and a gauge that cannot be read is left out", async () => {
  const metrics = app.container.resolve("metrics")
  const counter = { name: "teas_total", help: "Teas.", labels: ["kind"] as const }
  metrics.counter(counter).inc({ kind: 'say "green"\n' })
  metrics.counter(counter).inc({ kind: 'say "green"\n' }, 2)
  metrics.gauge({ name: "kettles", help: "Kettles.", read: () => Promise.reject(new Error("boiled dry")) })

  const text = await scrape()

  expect(text).toContain(String.raw`teas_total{kind="say \"green\"\n"} 3`)
  expect(text).not.toMatch(/^kettles/m)
})

test("metrics need system:read", async () => {
  const { body } = await app.admin.post<{ api_key: { token: string } }>("/admin/api-keys", {
    title: "None",
    type: "secret",
    role_ids: [],
  })

  const reply = await app.client({ authorization: `Basic ${body.api_key.token}` }).get("/admin/metrics")

  expect(reply).toMatchObject({ status: 403, body: { permission: "system:read" } })
  expect((await app.client().get("/admin/metrics")).status).toBe(401)
})

test("a request's span continues the caller's trace, and is the parent of its workflow's steps", async () => {
  const [traceId, spanId] = ["0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"]

  await app.admin.post("/admin/sales-channels", { name: "Shop" }, { traceparent: `00-${traceId}-${spanId}-01` })

  const request = await spanNamed("POST /admin/sales-channels")
  expect(request).toMatchObject({
    kind: SpanKind.SERVER,
    parentSpanContext: { traceId, spanId },
    attributes: { "http.route": "/admin/sales-channels", "http.response.status_code": 200 },
  })
  const children = exporter
    .getFinishedSpans()
    .filter((span) => span.parentSpanContext?.spanId === request.spanContext().spanId)
  expect(children.map(({ name }) => name)).toContainEqual(expect.stringContaining("record-audit"))
})

test("a failure marks its span, and a traceparent that makes no sense starts a new trace", async () => {
  await app.client().get("/failing", { traceparent: "nonsense" })

  const span = await spanNamed("GET /failing")
  expect([span.status.code, span.parentSpanContext]).toEqual([SpanStatusCode.ERROR, undefined])
})
