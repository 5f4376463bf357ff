import { createReadStream, createWriteStream } from "node:fs"
import { request } from "node:http"
import { join } from "node:path"
import { json } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import { setTimeout as sleep } from "node:timers/promises"
import { stock, tenPercentOff, workloadsOf } from "../harness/shop.js"
import { withSite } from "../harness/site.js"

const COUNT = 1_000_000
const MAX_SECONDS = 60
const MAX_MEGABYTES = 400

/** Runs `job` while one cart after another is priced on the same server. */
async function measure(name, server, evaluate, job) {
  const latencies = []
  let [megabytes, isRunning] = [0, true]
  const price = async () => {
    for (; isRunning; await sleep(20)) {
      const startedAt = performance.now()
      const answer = await evaluate.client.call("POST", evaluate.path, evaluate.body())
      latencies.push(performance.now() - startedAt)
      if (!evaluate.isRight(answer)) throw new Error(`A cart was priced wrongly during ${name}.`)
      if (latencies.length % 10 === 1) megabytes = Math.max(megabytes, server.residentMegabytes())
    }
  }
  const startedAt = performance.now()
  const [count] = await Promise.all([job().finally(() => (isRunning = false)), price()])
  const seconds = (performance.now() - startedAt) / 1000

  latencies.sort((a, b) => a - b)
  const [median, p99, slowest] = [0.5, 0.99, 1].map((share) =>
    latencies[Math.ceil(share * latencies.length) - 1].toFixed(0),
  )
  console.log(
    `${name.padEnd(13)} ${count.toLocaleString("en")} codes in ${seconds.toFixed(1)} s, ${megabytes} MB resident; ` +
      `pricing meanwhile: median ${median} ms, p99 ${p99} ms, slowest ${slowest} ms`,
  )
  if (count !== COUNT || seconds > MAX_SECONDS || megabytes > MAX_MEGABYTES) process.exitCode = 1
}

async function download({ url, headers }, path, file) {
  let lines = 0
  async function* countLines(chunks) {
    for await (const chunk of chunks) {
      lines += chunk.filter((byte) => byte === 0x0a).length
      yield chunk
    }
  }
  await pipeline((await fetch(url + path, { headers })).body, countLines, createWriteStream(file))
  return lines - 1
}

async function upload({ url, headers }, path, file) {
  const reply = await new Promise((resolve, reject) => {
    const sending = request(
      url + path,
      { method: "POST", headers: { ...headers, "content-type": "text/csv" } },
      resolve,
    )
    pipeline(createReadStream(file), sending).catch(reject)
  })
  const body = await json(reply)
  if (reply.statusCode !== 200) throw new Error(`The import answered ${reply.statusCode}: ${body.message}`)
  return body
}

/** A million unique codes, over HTTP. Exits 1 where a step takes more than 60 s or 400 MB. */
export function codes() {
  return withSite(async (site) => {
    const server = await site.start()
    const { admin } = server
    const { evaluate } = workloadsOf(admin, await stock(admin))
    const file = join(site.folder, "codes.csv")
    const newPromotion = async (name) => {
      const { promotion } = await admin.call("POST", "/admin/promotions", tenPercentOff(name, { is_automatic: false }))
      return `/admin/promotions/${promotion.id}`
    }
    const [first, second] = [await newPromotion("first"), await newPromotion("second")]
    const step = (name, job) => measure(name, server, evaluate, job)

    await step("generate", async () => (await admin.call("POST", `${first}/codes/generate`, { count: COUNT })).created)
    await step("export", () => download(admin, `${first}/codes/export`, file))
    await step("skip as taken", async () => (await upload(admin, `${second}/codes/import`, file)).skipped_count)
    await admin.call("DELETE", first)
    await step("import", async () => (await upload(admin, `${second}/codes/import`, file)).created)
  })
}
