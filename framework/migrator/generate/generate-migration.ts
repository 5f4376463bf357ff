import { existsSync, mkdirSync, writeFileSync } from "node:fs"
import { dirname, join, relative, sep } from "node:path"
import { SetupError } from "../../errors.js"
import { findSourceFile, SUITE_DIRECTORY } from "../../project/import-file.js"
import type { LoadedModule } from "../../project/load-modules.js"
import { stepsOf } from "../status.js"
import { migrationSource, nextMigrationName } from "./migration-file.js"
import { schemaChange, type SchemaChange } from "./schema-change.js"
import { readSnapshot } from "./snapshot.js"

export interface PlannedMigration extends SchemaChange {
  /** Writes the migration and the new snapshot, and returns the migration's path. */
  write(now: Date): string
}

const isBuiltIn = (directory: string): boolean => directory.startsWith(SUITE_DIRECTORY + sep)

/** Where a module is edited, or nothing for one that was installed. The suite runs from dist/, beside its source. */
export function sourceFolderOf({ directory }: LoadedModule): string | undefined {
  if (directory === undefined || directory.split(sep).includes("node_modules")) return undefined
  const folder = isBuiltIn(directory) ? join(dirname(SUITE_DIRECTORY), relative(SUITE_DIRECTORY, directory)) : directory
  return existsSync(folder) ? folder : undefined
}

/** The migration that a module's models call for, if they differ from its snapshot. */
export async function planMigration(module: LoadedModule): Promise<PlannedMigration | undefined> {
  const folder = sourceFolderOf(module)
  if (folder === undefined) {
    throw new SetupError(`The ${module.name} module is not in a folder of this project, so it cannot get a migration.`)
  }
  const directory = join(folder, "migrations")
  const snapshotFile = join(directory, "snapshot.json")
  const change = await schemaChange(module.entities, readSnapshot(snapshotFile))
  if (change.up.length === 0) return undefined

  const write = (now: Date): string => {
    const name = nextMigrationName(
      stepsOf("migration", { name: module.name, directory }).map((step) => step.name),
      now,
    )
    const extension = /\.m?js$/.exec(findSourceFile(join(folder, "index")) ?? "")?.[0] ?? ".ts"
    const importFrom = isBuiltIn(module.directory ?? "")
      ? "../../../framework/migrator/migration.js"
      : "medusa-like/migrations"
    const file = join(directory, name + extension)
    mkdirSync(directory, { recursive: true })
    writeFileSync(file, migrationSource(name, change, importFrom, extension === ".ts"), { flag: "wx" })
    writeFileSync(snapshotFile, `${JSON.stringify(change.snapshot, null, 2)}\n`)
    return file
  }
  return { ...change, write }
}
