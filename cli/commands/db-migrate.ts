import { Command } from "commander"
import type { MigrateOptions } from "../../framework/app/migrate-site.js"
import { counted, print } from "../terminal.js"
import { withSite } from "../with-app.js"

export const dbMigrateCommand = new Command("db:migrate")
  .description("apply pending migrations, link tables and migration scripts")
  .option("--skip-links", "leave link tables as they are")
  .option("--skip-scripts", "run no migration script")
  .action(async (options: MigrateOptions) => {
    const { migrateSite } = await import("../../framework/app/migrate-site.js")
    const count = await withSite((site) => migrateSite(site, options))
    print(count === 0 ? "Nothing to apply." : `Applied ${counted(count, "change")}.`)
  })
