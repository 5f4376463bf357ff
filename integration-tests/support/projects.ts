import { mkdir, symlink, writeFile } from "node:fs/promises"
import { dirname, join } from "node:path"
import { REPOSITORY, temporaryFolder } from "./processes.js"

export async function writeFiles(directory: string, files: Record<string, string>) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(directory, path)), { recursive: true })
    await writeFile(join(directory, path), content)
  }
}

/** Installs this checkout in `directory` by a link, and likewise any of its own dependencies. */
export async function linkPackages(directory: string, dependencies: string[] = []) {
  await mkdir(join(directory, "node_modules"), { recursive: true })
  await symlink(REPOSITORY, join(directory, "node_modules/medusa-like"))
  for (const name of dependencies)
    await symlink(join(REPOSITORY, "node_modules", name), join(directory, "node_modules", name))
}

/** A project outside the checkout, for a test that changes or breaks its files. */
export async function temporaryProject(files: Record<string, string> = {}) {
  const folder = await temporaryFolder()
  await linkPackages(folder.path)
  await writeFiles(folder.path, { "package.json": `{ "type": "module" }`, ...files })
  return { ...folder, write: (more: Record<string, string>) => writeFiles(folder.path, more) }
}

export const configWith = (...modules: string[]) =>
  `export default ${JSON.stringify({ modules: modules.map((name) => ({ resolve: `./modules/${name}` })) })}`

export const migrationOf = (...statements: string[]) => `
  import { Migration } from "medusa-like/migrations"
  export class Change extends Migration {
    up() { for (const sql of ${JSON.stringify(statements)}) this.addSql(sql) }
  }`
