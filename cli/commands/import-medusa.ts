import { Command } from "commander"
import { roleIdsOf } from "../role-names.js"
import { counted, print, progressLine } from "../terminal.js"
import { withApp } from "../with-app.js"

interface Options {
  from: string
  role: string
  dryRun?: boolean
}

export const importMedusaCommand = new Command("import:medusa")
  .description("bring users, keys, promotions and their usage over from Medusa 2; can be repeated")
  .requiredOption("--from <database-url>", "Medusa's PostgreSQL database, which is only read")
  .requiredOption("--role <name>", "given to each new user and secret key")
  .option("--dry-run", "report what would be brought, and store nothing")
  .action(async ({ from, role, dryRun = false }: Options) => {
    const { MedusaDatabase } = await import("../import-medusa/medusa-database.js")
    const { importMedusa } = await import("../import-medusa/import-medusa.js")
    const { reportOf } = await import("../import-medusa/report.js")
    await using medusa = await MedusaDatabase.open(from)
    const tallies = await withApp(async (container) => {
      const [roleId = ""] = await roleIdsOf(container, [role])
      using progress = progressLine()
      const onProgress = (noun: string, done: number): void => progress.show(counted(done, noun))
      return await importMedusa({ container, medusa, roleId }, { isDryRun: dryRun, onProgress })
    })
    for (const line of reportOf(tallies)) print(line)
    print(dryRun ? "\nThis was a dry run: nothing was stored." : "\nThe import is stored.")
  })
