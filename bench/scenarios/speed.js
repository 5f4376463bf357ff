import { loggedIn } from "../harness/client.js"
import { rateText, warmLoad } from "../harness/load.js"
import { stock, workloadsOf } from "../harness/shop.js"
import { withSite } from "../harness/site.js"

async function medusaWorkloads({ medusa, email, password }) {
  const admin = await loggedIn(medusa, email, password)
  const key = await stock(admin)
  await admin.call("POST", "/admin/bench/analyze", {})
  return workloadsOf(admin, key, { paths: { evaluate: "/admin/bench/evaluate", redeem: "/admin/bench/redeem" } })
}

/** Requests a second for each kind of work, with start-up time and memory. */
export function speed(options) {
  return withSite(async (site) => {
    const first = await site.start()
    const key = await stock(first.admin)
    await first.stop()
    const server = await site.start()
    const ours = workloadsOf(server.admin, key)
    await server.admin.call("POST", ours.evaluate.path, ours.evaluate.body())
    console.log(`ready in ${server.readySeconds.toFixed(1)} s; ${server.residentMegabytes()} MB resident when idle`)

    const theirs = options.medusa && (await medusaWorkloads(options))
    for (const [name, work] of Object.entries(ours)) {
      let peak = 0
      const watch = setInterval(() => (peak = Math.max(peak, server.residentMegabytes())), 1000)
      const own = await warmLoad(work, options.seconds).finally(() => clearInterval(watch))
      const other = theirs && (await warmLoad(theirs[name], options.seconds))
      const comparison = other ? `   Medusa ${rateText(other)}   ${(own.perSecond / other.perSecond).toFixed(1)}x` : ""
      console.log(`${name.padEnd(10)} ${rateText(own)}, ${peak} MB${comparison}`)
    }
  })
}
