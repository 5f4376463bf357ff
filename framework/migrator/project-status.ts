import type { Project } from "../project/load-project.js"
import { readHistory, type Queryable } from "./history.js"
import { pendingLinks } from "./link-tables.js"
import { setsOf } from "./project-sets.js"
import { labelOf, statusOf, type SetStatus } from "./status.js"

export interface ProjectStatus {
  migrations: SetStatus[]
  scripts: SetStatus[]
  pendingLinkTables: string[]
  /** What the code cannot run without: pending migrations and link tables. */
  schemaChanges: string[]
  pendingScripts: string[]
}

/** Changes nothing and imports no migration, so it is cheap enough for every start. */
export async function projectStatus(project: Project, database: Queryable): Promise<ProjectStatus> {
  const history = await readHistory(database)
  const sets = setsOf(project)
  const migrations = statusOf("migration", sets.migrations, history)
  const scripts = statusOf("script", sets.scripts, history)
  const pendingLinkTables = pendingLinks(project.links, history).map((link) => link.table)
  const pendingIn = (statuses: SetStatus[]): string[] => statuses.flatMap((status) => status.pending.map(labelOf))
  return {
    migrations,
    scripts,
    pendingLinkTables,
    schemaChanges: [...pendingIn(migrations), ...pendingLinkTables],
    pendingScripts: pendingIn(scripts),
  }
}
