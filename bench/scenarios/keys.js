import { randomBytes } from "node:crypto"
import pg from "pg"
import { clientOf } from "../harness/client.js"
import { rateText, warmLoad } from "../harness/load.js"
import { withSite } from "../harness/site.js"

const FEW_KEYS = 10
const MANY_KEYS = 100_000
const UNKNOWN_TOKENS = 1000

const headersOf = (token) => ({ authorization: `Basic ${btoa(`${token}:`)}` })

async function medianMilliseconds(url, tokens, expectedStatus) {
  const times = []
  for (const token of tokens) {
    const startedAt = performance.now()
    const reply = await fetch(`${url}/admin/api-keys/apk_none`, { headers: headersOf(token) })
    const text = await reply.text()
    times.push(performance.now() - startedAt)
    if (reply.status !== expectedStatus) throw new Error(`Expected ${expectedStatus}, and got ${text}`)
  }
  return times.toSorted((left, right) => left - right)[times.length >> 1].toFixed(2)
}

/** Hashing them all would take an hour, so these have random hashes. Their redacted forms spread like real ones. */
async function addKeys(databaseUrl, count) {
  const database = new pg.Client(databaseUrl)
  await database.connect()
  await database.query(
    `insert into api_key (id, title, type, token, salt, redacted)
     select 'apk_0' || n, 'Filler', 'secret', repeat(md5('hash' || n), 4), md5('salt' || n),
            'sk_' || left(md5(n::text), 3) || '***' || right(md5(n::text), 3)
     from generate_series(1, $1) n`,
    [count],
  )
  await database.query("analyze api_key")
  await database.end()
}

async function measure({ url, admin }, seconds) {
  const made = []
  while (made.length < FEW_KEYS) {
    made.push((await admin.call("POST", "/admin/api-keys", { title: "Benchmark", type: "secret" })).api_key)
  }
  const [{ id, token }] = made
  const unknown = Array.from({ length: UNKNOWN_TOKENS }, () => `sk_${randomBytes(32).toString("hex")}`)

  const first = await medianMilliseconds(
    url,
    made.map((key) => key.token),
    404,
  )
  const client = clientOf(url, headersOf(token))
  const warm = await warmLoad(
    { client, path: `/admin/api-keys/${id}`, isRight: ({ api_key }) => api_key.id === id },
    seconds,
  )
  const refusal = await medianMilliseconds(url, unknown, 401)
  const { count } = await admin.call("GET", "/admin/api-keys?limit=0")
  console.log(
    `${count.toLocaleString("en").padStart(7)} keys: first use ${first} ms, unknown token ${refusal} ms, known key ${rateText(warm)}`,
  )
}

/** What verifying a secret key costs among 10 keys, and among 100,000. */
export function keys({ seconds }) {
  return withSite(async (site) => {
    const server = await site.start()
    await measure(server, seconds)
    await addKeys(site.databaseUrl, MANY_KEYS - 2 * FEW_KEYS)
    await measure(server, seconds)
  })
}
