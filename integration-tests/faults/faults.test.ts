import { expect, test } from "vitest"
import { runCampaign } from "./campaign.js"
import { deploy } from "./deployment.js"

const seed = Number(process.env.FAULTS_SEED ?? 2031)
const isLong = import.meta.env.MODE === "long"
const plan = isLong
  ? { seed, operations: 100_000, faults: 100, longestFreezeSeconds: 15 }
  : { seed, operations: 2000, faults: 5, longestFreezeSeconds: 1 }

test(
  `every promise holds through ${plan.faults} faults (seed ${seed})`,
  { timeout: isLong ? 7_200_000 : 300_000 },
  async () => {
    await using deployment = await deploy(["server", "server", "worker", ...(isLong ? ["worker" as const] : [])])

    const { history, outcome, violations } = await runCampaign(deployment, plan)

    const { operations, statuses, completedCarts, revocations } = history
    const counts = {
      operations,
      redemptions: outcome.redemptions.length,
      carts: completedCarts.size,
      keys: revocations.size,
    }
    console.log(JSON.stringify({ ...plan, ...counts, statuses }))
    expect(violations.slice(0, 20)).toEqual([])
    await deployment.run("ledger:verify")
    // A campaign in which nothing was at stake would prove nothing.
    expect(new Set(outcome.redemptions.map(({ status }) => status))).toEqual(
      new Set(["confirmed", "canceled", "expired"]),
    )
    expect(Math.min(statuses[400], completedCarts.size, revocations.size)).toBeGreaterThan(0)
  },
)

test("the campaign catches a database that no longer enforces limits", { timeout: 300_000 }, async () => {
  await using deployment = await deploy(["server", "worker"])
  const [{ source }] = await deployment.sql("select pg_get_functiondef('ledger_spend'::regproc) as source")
  const unguarded = source.replace("if is_over_limit then", "if false then")
  expect(unguarded).not.toBe(source)
  await deployment.sql(unguarded)

  const { violations } = await runCampaign(deployment, { ...plan, operations: 500, faults: 0 })

  expect(violations).toContainEqual(expect.stringMatching(/^overspent/))
})
