import { existsSync } from "node:fs"
import { join } from "node:path"
import { SetupError } from "../errors.js"
import type { Project } from "../project/load-project.js"
import { SUITE } from "../project/sources.js"
import type { MigrationSet } from "./status.js"

export interface ProjectSets {
  /** The suite's own folder, then each module's. */
  beforeLinks: MigrationSet[]
  /** Each plugin's top-level folder, then the project's. These may use any table. */
  afterLinks: MigrationSet[]
  migrations: MigrationSet[]
  scripts: MigrationSet[]
}

function setsIn(owners: readonly { name: string; directory: string | undefined }[], folder: string): MigrationSet[] {
  return owners.flatMap(({ name, directory }) => (directory ? [{ name, directory: join(directory, folder) }] : []))
}

export function setsOf({ sources, modules }: Project): ProjectSets {
  const early = setsIn([SUITE, ...modules], "migrations")
  const late = setsIn(sources.slice(1), "migrations")
  // A plugin often has the name of its one module. That does no harm while only one of the two has migrations.
  const ownsItsName = (set: MigrationSet): boolean => {
    const rival = [...early, ...late].find(
      (other) => other !== set && other.name === set.name && existsSync(other.directory),
    )
    if (rival && existsSync(set.directory)) {
      throw new SetupError(`${set.directory} and ${rival.directory} would share the history "${set.name}". Rename one.`)
    }
    return !rival
  }
  const [beforeLinks, afterLinks] = [early.filter(ownsItsName), late.filter(ownsItsName)]
  const scripts = setsIn(sources, "migration-scripts")
  return { beforeLinks, afterLinks, migrations: [...beforeLinks, ...afterLinks], scripts }
}

/** By a module's folder name or key, a plugin's name, `core` or `app`; in the order in which they are migrated. */
export function setsNamed(project: Project, namesOrKeys: string[]): MigrationSet[] {
  const { migrations } = setsOf(project)
  const named = (name: string | undefined): MigrationSet | undefined => migrations.find((set) => set.name === name)
  const chosen = namesOrKeys.map((given) => {
    const set = named(given) ?? named(project.modules.find(({ key }) => key === given)?.name)
    if (set) return set
    throw new SetupError(`There is no module "${given}". There are: ${migrations.map(({ name }) => name).join(", ")}.`)
  })
  return migrations.filter((set) => chosen.includes(set))
}
