import { sessionUrlOf } from "../config/environment.js"
import { SetupError } from "../errors.js"
import { connectTo } from "../migrator/connect.js"
import { setsOf } from "../migrator/project-sets.js"
import { projectStatus, type ProjectStatus } from "../migrator/project-status.js"
import { refuseNewerDatabase } from "../migrator/status.js"
import type { Site } from "./site.js"

const NAMES_SHOWN = 3

export interface MigrateOptions {
  skipLinks?: boolean
  skipScripts?: boolean
}

/** Brings the database up to the code, and returns how many steps that took. */
export async function migrateSite(site: Site, { skipLinks, skipScripts }: MigrateOptions = {}): Promise<number> {
  const { project, config, logger } = site
  const sets = setsOf(project)
  const { Migrator } = await import("../migrator/migrator.js")
  await using migrator = await Migrator.open(sessionUrlOf(config), logger)
  refuseNewerDatabase((await projectStatus(project, migrator.client)).migrations)

  let count = (await migrator.up(sets.beforeLinks)).length
  if (!skipLinks) count += await migrator.updateLinks(project.links)
  count += (await migrator.up(sets.afterLinks)).length

  const scripts = skipScripts ? [] : await migrator.pendingScripts(sets.scripts)
  if (scripts.length === 0) return count
  const { startOneOffApp } = await import("./start-app.js")
  await using app = await startOneOffApp(site)
  for (const script of scripts) await migrator.runScript(script, app.container)
  return count + scripts.length
}

export async function statusOfSite({ project, config }: Site): Promise<ProjectStatus> {
  await using client = await connectTo(sessionUrlOf(config))
  return await projectStatus(project, client)
}

function listOf(names: string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ""
  return names.slice(0, NAMES_SHOWN).join(", ") + more
}

/** Returns only if the database fits the code. */
export async function ensureMigrated(site: Site, mayMigrate: boolean): Promise<void> {
  const { migrations, schemaChanges, pendingScripts } = await statusOfSite(site)
  refuseNewerDatabase(migrations)
  if (schemaChanges.length + pendingScripts.length === 0) return

  if (mayMigrate) await migrateSite(site)
  else if (schemaChanges.length > 0) {
    throw new SetupError(
      `The database has pending migrations (${listOf(schemaChanges)}). Run \`medusa-like db:migrate\`.`,
    )
  } else site.logger.warn(`Migration scripts have not run (${listOf(pendingScripts)}). Run \`medusa-like db:migrate\`.`)
}
