import { relative, sep } from "node:path"
import { Command } from "commander"
import { SetupError } from "../../framework/errors.js"
import type { LoadedModule } from "../../framework/project/load-modules.js"
import { note, print } from "../terminal.js"

function moduleNamed(modules: LoadedModule[], nameOrKey: string): LoadedModule {
  const module = modules.find(({ name }) => name === nameOrKey) ?? modules.find(({ key }) => key === nameOrKey)
  if (module) return module
  throw new SetupError(`There is no module "${nameOrKey}". List its folder under modules in medusa-like.config.ts.`)
}

export const dbGenerateCommand = new Command("db:generate")
  .description("write a migration for the changes in a module's models")
  .argument("[module...]", "folder names or keys (default: all the project's own modules)")
  .option("--check", "write nothing, and fail if a model has changes with no migration")
  .action(async (names: string[], { check }: { check?: boolean }) => {
    const { loadProject } = await import("../../framework/project/load-project.js")
    const { planMigration, sourceFolderOf } = await import("../../framework/migrator/generate/generate-migration.js")
    const { modules, directory } = await loadProject({ directory: "." })
    const isOwn = (module: LoadedModule): boolean => sourceFolderOf(module)?.startsWith(directory + sep) === true
    const chosen = names.length > 0 ? names.map((name) => moduleNamed(modules, name)) : modules.filter(isOwn)

    const plans = []
    for (const module of new Set(chosen)) {
      const plan = await planMigration(module)
      if (plan) plans.push({ name: module.name, plan })
    }
    if (plans.length === 0) print("No model has changed.")
    else if (check) {
      throw new SetupError(
        `Models have changes with no migration. Run: db:generate ${plans.map(({ name }) => name).join(" ")}`,
      )
    }
    for (const { name, plan } of plans) {
      print(`Wrote ${relative(".", plan.write(new Date()))}`)
      for (const warning of plan.warnings) note(`warning: the migration of ${name} ${warning}.`)
    }
  })
