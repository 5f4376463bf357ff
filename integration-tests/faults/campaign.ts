import { setTimeout as sleep } from "node:timers/promises"
import { expect, vi } from "vitest"
import type { Deployment } from "./deployment.js"
import { History, type Outcome } from "./history.js"
import { violationsOf } from "./model.js"
import { randomFrom, type Random } from "../support/random.js"
import { Shoppers } from "./shoppers.js"

const CLIENTS = 12
const SETTLING_MILLISECONDS = 120_000

export interface Plan {
  seed: number
  operations: number
  faults: number
  longestFreezeSeconds: number
}

function faultsOn(deployment: Deployment, random: Random, { longestFreezeSeconds }: Plan) {
  const any = (mode: string) => random.pick(deployment.nodes.filter((node) => node.mode === mode))
  // Every freeze outlasts a cache's second. The longest also outlast a lease.
  const freezeTime = () => 1200 + random.below(1000 * (random.chance(0.25) ? longestFreezeSeconds : 1))
  return [
    () => deployment.kill(any("server")),
    () => deployment.freeze(any("worker"), freezeTime()),
    () => deployment.crashPostgres(),
    () => deployment.kill(any("worker")),
    () => deployment.freeze(any("server"), freezeTime()),
  ]
}

const LEFTOVERS = `
  select 'hold ' || id as line from redemption where status = 'held'
  union all select 'lock ' || key from lock_lease where expires_at > now()
  union all select 'run ' || id || ' ' || state from workflow_execution where finished_at is null
  union all select 'failed event ' || name from failed_event where deleted_at is null
  union all select 'job ' || task_identifier from job_queue.jobs where run_at < now() + interval '10 minutes'`

async function settledOutcome({ sql }: Deployment): Promise<Outcome> {
  const leftovers = async () => (await sql(LEFTOVERS)).map((row) => row.line)
  // What has not settled in time is reported by the model.
  await vi
    .waitUntil(async () => (await leftovers()).length === 0, { timeout: SETTLING_MILLISECONDS, interval: 250 })
    .catch(() => 0)
  return {
    leftovers: await leftovers(),
    redemptions: await sql("select id, reference, status, customer_id, expires_at, applied from redemption"),
    carts: await sql(`select id, completed_at is not null as is_completed, count(cart_id)::int as payments
      from cart left join payment on cart_id = id group by id`),
    revokedKeys: (await sql("select id from api_key where revoked_at is not null")).map((row) => row.id),
    deliveries: await sql("select distinct name, id from delivery"),
  }
}

/** Shops on while the faults strike at even intervals, lets everything settle, and judges what happened. */
export async function runCampaign(deployment: Deployment, plan: Plan) {
  const history = new History()
  const shoppers = new Shoppers(deployment, history, randomFrom(plan.seed))
  await shoppers.openCampaigns()

  let isOver = false
  const shop = async () => {
    while (!isOver) await shoppers.act()
  }
  const shopping = Promise.all(Array.from({ length: CLIENTS }, shop))
  const progress = async (share: number) => {
    while (history.operations < share * plan.operations) await Promise.race([sleep(20), shopping])
  }
  try {
    const faults = faultsOn(deployment, randomFrom(plan.seed + 1), plan)
    for (let count = 0; count < plan.faults; count++) {
      await progress((count + 1) / (plan.faults + 1))
      await faults[count % faults.length]()
      expect(deployment.deaths).toEqual([])
    }
    await progress(1)
  } finally {
    isOver = true
    await shopping
  }

  const outcome = await settledOutcome(deployment)
  return { history, outcome, violations: [...deployment.deaths, ...violationsOf(history, outcome)] }
}
