import { Command } from "commander"
import { positiveInteger } from "../arguments.js"
import { counted, print } from "../terminal.js"
import { withSite } from "../with-app.js"

export const dbRollbackCommand = new Command("db:rollback")
  .description("undo the last migration of each module")
  .argument("<module...>", "a module's folder name or key, a plugin's name, core or app")
  .option("--steps <count>", "how many migrations of each to undo", positiveInteger, 1)
  .action(async (names: string[], { steps }: { steps: number }) => {
    const { Migrator } = await import("../../framework/migrator/migrator.js")
    const { setsNamed } = await import("../../framework/migrator/project-sets.js")
    const undone = await withSite(async ({ project, config, logger }) => {
      // Whatever was migrated later may build on what came before it, so it goes first.
      const sets = setsNamed(project, names).toReversed()
      const { sessionUrlOf } = await import("../../framework/config/environment.js")
      await using migrator = await Migrator.open(sessionUrlOf(config), logger)
      return await migrator.down(sets, steps)
    })
    print(undone.length === 0 ? "Nothing to roll back." : `Rolled back ${counted(undone.length, "migration")}.`)
  })
