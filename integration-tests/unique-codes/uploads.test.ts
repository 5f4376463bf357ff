import { once } from "node:events"
import { request } from "node:http"
import { json } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { MedusaError } from "medusa-like"
import { createTestApp } from "medusa-like/testing"
import {
  createStep,
  createWorkflow,
  generatePromotionCodesWorkflow,
  importPromotionCodesWorkflow,
} from "medusa-like/workflows"
import { afterAll, beforeAll, expect, test } from "vitest"
import { evaluated, givenOffer, succeeded, times } from "../support/checkout.js"
import { codesPath, countOf, CSV, generate, numbered } from "./codes.js"

const IDLE_SECONDS = 2

let app
beforeAll(async () => {
  app = await createTestApp({ config: { database: { poolSize: 3, idleInTransactionTimeoutSeconds: IDLE_SECONDS } } })
})
afterAll(() => app[Symbol.asyncDispose]())

function startUpload(offer, headers = {}) {
  const options = { method: "POST", headers: { ...app.admin.headers, ...CSV, ...headers } }
  const sending = request(app.url + codesPath(offer, "/import"), options).on("error", () => undefined)
  const reply = once(sending, "response").then(async ([res]) => ({ status: res.statusCode, body: await json(res) }))
  return { sending, reply }
}

/** A file that stalls, each time it is read, for as long as `pause` takes. */
const stallingFile = (text, pause) =>
  async function* () {
    yield Buffer.from(text)
    await pause()
  }

test("uploads that stall hold no connection, and outlast the timeout for idle transactions", async () => {
  const offer = await givenOffer(app)
  const uploads = await times(5, (at) => {
    const upload = startUpload(offer)
    upload.sending.write(`${numbered(`SLOW${at}`, at === 0 ? 8000 : 1)}\n`)
    return upload
  })

  await sleep(IDLE_SECONDS * 1200)
  expect((await evaluated(app, offer)).applied).toHaveLength(1)
  expect(await countOf(app, offer)).toBe(0)
  for (const { sending } of uploads) sending.end()

  expect((await Promise.all(uploads.map(({ reply }) => reply))).map(({ body }) => body.created)).toEqual([
    8000, 1, 1, 1, 1,
  ])
})

test("an upload that is cut off stores nothing", async () => {
  const offer = await givenOffer(app)
  const { sending, reply } = startUpload(offer)
  await new Promise((resolve) => sending.write(numbered("CUT", 10_000), resolve))
  sending.destroy()
  await expect(reply).rejects.toThrow()

  await succeeded(generate(app, offer, { count: 1 }))
  expect(await countOf(app, offer)).toBe(1)
})

test("a file that declares more than 100 MB is refused before it is sent", async () => {
  const { sending, reply } = startUpload(await givenOffer(app), { "content-length": 101 * 1024 * 1024 })
  sending.write("code\n")
  expect(await reply).toMatchObject({ status: 413, body: { message: expect.stringContaining("100 MB") } })
  sending.destroy()
})

test("a file that turns out larger than 100 MB is refused too", async () => {
  const { sending, reply } = startUpload(await givenOffer(app))
  sending.end(Buffer.alloc(101 * 1024 * 1024, "A\n"))
  expect((await reply).status).toBe(413)
})

test("a long stretch that stores nothing is not taken for an idle transaction", async () => {
  const offer = await givenOffer(app)
  const pauses = [IDLE_SECONDS * 1200]
  const csv = stallingFile("PATIENT-1", () => sleep(pauses.pop() ?? 0))

  const { result } = await importPromotionCodesWorkflow(app.container).run({ input: { promotion_id: offer.id, csv } })

  expect(result.created).toBe(1)
})

test("a promotion can be deleted during an import, which then leaves no code behind", async () => {
  const [offer, heir] = await times(2, () => givenOffer(app))
  const csv = stallingFile("ORPHAN-1", () => succeeded(app.admin.delete(`/admin/promotions/${offer.id}`)))
  const run = (input) => importPromotionCodesWorkflow(app.container).run({ input })

  await expect(run({ promotion_id: offer.id, csv })).rejects.toMatchObject({ type: "not_found" })
  expect((await run({ promotion_id: heir.id, csv: "ORPHAN-1" })).result.created).toBe(1)
})

test("a workflow that fails after generating takes back those codes and no others", async () => {
  const offer = await givenOffer(app)
  const sendStep = createStep("send-codes", () => Promise.reject(new Error("The mail server is down")))
  const mailing = createWorkflow("mail-codes", (input) => {
    generatePromotionCodesWorkflow.runAsStep({ input })
    sendStep()
  })
  await succeeded(generate(app, offer, { count: 2 }))

  await expect(mailing(app.container).run({ input: { promotion_id: offer.id, count: 5 } })).rejects.toThrow(
    /mail server/,
  )

  expect(await countOf(app, offer)).toBe(2)
})

test("a hook is told of the new codes, and undoes them by throwing", async () => {
  const offer = await givenOffer(app)
  generatePromotionCodesWorkflow.hooks.promotionCodesGenerated(({ batch, additional_data }) => {
    if (additional_data?.veto) throw new MedusaError("not_allowed", `No ${batch.created} codes today.`)
  })

  const reply = await generate(app, offer, { count: 4, additional_data: { veto: true } })

  expect(reply.body.message).toBe("No 4 codes today.")
  expect(await countOf(app, offer)).toBe(0)
})
