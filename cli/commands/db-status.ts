import { Command } from "commander"
import type { SetStatus } from "../../framework/migrator/status.js"
import { counted, print } from "../terminal.js"
import { withSite } from "../with-app.js"

function linesOf({ name, applied, pending }: SetStatus, kind: string): string[] {
  return [
    ...applied.map((step) => `applied  ${kind}  ${name}/${step.name}`),
    ...pending.map((step) => `pending  ${kind}  ${name}/${step.name}`),
  ]
}

export const dbStatusCommand = new Command("db:status")
  .description("list the migrations and scripts, applied and pending")
  .action(async () => {
    const { statusOfSite } = await import("../../framework/app/migrate-site.js")
    const { refuseNewerDatabase } = await import("../../framework/migrator/status.js")
    const status = await withSite(statusOfSite)
    for (const line of [
      ...status.migrations.flatMap((set) => linesOf(set, "migration")),
      ...status.pendingLinkTables.map((table) => `pending  link       ${table}`),
      ...status.scripts.flatMap((set) => linesOf(set, "script   ")),
    ]) {
      print(line)
    }
    refuseNewerDatabase(status.migrations)
    const pending = status.schemaChanges.length + status.pendingScripts.length
    print(pending === 0 ? "The database is up to date." : `${counted(pending, "change")} to apply: run db:migrate.`)
  })
