import { mkdir, readdir, symlink, writeFile } from "node:fs/promises"
import { dirname, join } from "node:path"
import { REPOSITORY, temporaryFolder } from "./processes.js"

export async function writeFiles(directory: string, files: Record<string, string>) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(directory, path)), { recursive: true })
    await writeFile(join(directory, path), content)
  }
}

/** A project outside the checkout. This package, and all that it has installed, are there as links. */
export async function temporaryProject(files: Record<string, string> = {}) {
  const folder = await temporaryFolder()
  const packages = join(REPOSITORY, "node_modules")
  await writeFiles(folder.path, { "package.json": `{ "type": "module" }`, ...files })
  await mkdir(join(folder.path, "node_modules"))
  await symlink(REPOSITORY, join(folder.path, "node_modules/medusa-like"))
  for (const name of (await readdir(packages)).filter((name) => !name.startsWith("."))) {
    await symlink(join(packages, name), join(folder.path, "node_modules", name))
  }
  return { ...folder, write: (more: Record<string, string>) => writeFiles(folder.path, more) }
}

export const configWith = (...modules: string[]) =>
  `export default ${JSON.stringify({ modules: modules.map((name) => ({ resolve: `./modules/${name}` })) })}`

export const migrationOf = (...statements: string[]) => `
  import { Migration } from "medusa-like/migrations"
  export class Change extends Migration {
    up() { for (const sql of ${JSON.stringify(statements)}) this.addSql(sql) }
  }`
