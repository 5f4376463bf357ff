import { randomUUID } from "node:crypto"
import { createApp } from "medusa-like"
import { rateText, warmLoad } from "../harness/load.js"
import { checkout, PROMOTION_COUNT, stock, tenPercentOff, workloadsOf } from "../harness/shop.js"
import { withSite } from "../harness/site.js"

const MANY_PROMOTIONS = 100_000
const LEDGER_ROWS = 1_000_000
const BATCH = 1000

async function inProcess({ databaseUrl, folder }, work) {
  const config = { database: { statementTimeoutSeconds: 0 } }
  const app = await createApp({ directory: folder, databaseUrl, config, workerMode: "server", logLevel: "warn" })
  try {
    await work(app.container.resolve("promotion"), app.container.resolve("database"))
  } finally {
    await app[Symbol.asyncDispose]()
  }
}

async function addPromotions(promotions) {
  for (let first = PROMOTION_COUNT; first < MANY_PROMOTIONS; first += BATCH) {
    await promotions.createPromotions(
      Array.from({ length: BATCH }, (_, at) => tenPercentOff(first + at, { is_automatic: true })),
    )
  }
}

/** Redeeming them one by one would take minutes, so one real redemption is copied for as many new customers. */
async function addRedemptions(promotions, database) {
  const { redemption } = await promotions.redeem({ reference: randomUUID(), ...checkout(PROMOTION_COUNT) })
  const [{ count }] = await database.query("select count(*)::int from ledger_entry where redemption_id = $1", [
    redemption.id,
  ])
  const copies = Math.ceil(LEDGER_ROWS / count)
  await database.query(
    `insert into redemption
     select copy.* from redemption original, generate_series(1, $2) n,
       jsonb_populate_record(original, jsonb_build_object('id', 'red_0' || n, 'reference', md5('r' || n), 'customer_id', md5('c' || n))) copy
     where original.id = $1`,
    [redemption.id, copies],
  )
  await database.query(
    `select ledger_post(array(
       select jsonb_populate_record(entry, jsonb_build_object(
         'redemption_id', 'red_0' || n, 'value', case when entry.value = '' then '' else md5('c' || n) end))
       from ledger_entry entry, generate_series(1, $2) n where entry.redemption_id = $1))`,
    [redemption.id, copies],
  )
  await database.query("checkpoint")
}

const compared = (small, large) => `${rateText(large)}: ${((100 * large.perSecond) / small.perSecond).toFixed(0)}%`

/** How much speed is left with a million ledger rows, and with 100,000 automatic promotions. */
export function growth({ seconds }) {
  return withSite(async (site) => {
    let server = await site.start()
    const key = await stock(server.admin)
    const { evaluate, redeem } = workloadsOf(server.admin, key)
    const [smallEvaluate, smallRedeem] = [await warmLoad(evaluate, seconds), await warmLoad(redeem, seconds)]
    console.log(`evaluate, 1,000 promotions       ${rateText(smallEvaluate)}`)
    console.log(`redeem, empty ledger             ${rateText(smallRedeem)}`)

    await inProcess(site, addRedemptions)
    console.log(`redeem, 1,000,000 ledger rows    ${compared(smallRedeem, await warmLoad(redeem, seconds))}`)
    console.log(site.run("ledger:verify").trim())

    await server.stop()
    await inProcess(site, addPromotions)
    server = await site.start()
    const large = workloadsOf(server.admin, key, { promotionCount: MANY_PROMOTIONS }).evaluate
    const secondsOf = async (...calls) => {
      const startedAt = performance.now()
      for (const call of calls) await server.admin.call("POST", ...call)
      return ((performance.now() - startedAt) / 1000).toFixed(2)
    }
    console.log(`first cart after a start: ${await secondsOf([large.path, large.body()])} s`)
    console.log(`evaluate, 100,000 promotions     ${compared(smallEvaluate, await warmLoad(large, seconds))}`)
    const { promotion } = await server.admin.call("GET", "/admin/promotions/TEN-7")
    const edit = [`/admin/promotions/${promotion.id}`, { priority: 1 }]
    console.log(`an edit and the next cart: ${await secondsOf(edit, [large.path, large.body()])} s`)
    console.log(`${server.residentMegabytes()} MB resident`)
  })
}
