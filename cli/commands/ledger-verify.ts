import { Command } from "commander"
import { SetupError } from "../../framework/errors.js"
import type { CounterDifference } from "../../modules/promotion/ledger/verify.js"
import { counted, print } from "../terminal.js"
import { withApp } from "../with-app.js"

function describe({ owner_id, counted: used, in_ledger, ...key }: CounterDifference): string {
  const parts = Object.entries(key).filter(([, value]) => value !== null)
  const name = [owner_id, ...parts.map(([field, value]) => `${field}=${JSON.stringify(value)}`)].join(" ")
  return `${name}: the counter says ${used}, the ledger ${in_ledger}`
}

export const ledgerVerifyCommand = new Command("ledger:verify")
  .description("recount every usage counter from the ledger, and fail on a difference")
  .action(async () => {
    const report = await withApp((container) => container.resolve("promotion").verifyLedger())
    for (const difference of report.differences) print(describe(difference))
    for (const id of report.unbalanced_redemption_ids) print(`${id}: its entries do not fit its status`)
    if (!report.is_consistent) throw new SetupError("The counters and the ledger differ.")
    print(`The ledger agrees with ${counted(report.counters, "counter")}.`)
  })
