import { load } from "../harness/load.js"
import { stock, workloadsOf } from "../harness/shop.js"
import { withSite } from "../harness/site.js"

/** Every kind of work at once, with the server's memory after each minute. */
export function soak({ minutes }) {
  return withSite(async (site) => {
    const server = await site.start()
    const workloads = Object.values(workloadsOf(server.admin, await stock(server.admin)))
    for (let minute = 1; minute <= minutes; minute++) {
      const rates = await Promise.all(workloads.map((work) => load(work, 60, 3)))
      const perSecond = rates.reduce((total, rate) => total + rate.perSecond, 0)
      console.log(`minute ${minute}: ${perSecond.toFixed(0)} requests/s, ${server.residentMegabytes()} MB resident`)
    }
  })
}
