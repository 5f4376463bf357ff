import { existsSync, readFileSync, realpathSync } from "node:fs"
import { createRequire } from "node:module"
import { basename, dirname, isAbsolute, join, resolve } from "node:path"
import { SetupError } from "../errors.js"
import { SUITE_DIRECTORY } from "./import-file.js"

/** The suite, a plugin or the project: a folder with any of `api/`, `modules/`, `links/` and the rest. */
export interface Source {
  /** `core`, a plugin's name, or `app`. */
  name: string
  directory: string
}

export const FOLDERS = [
  "modules",
  "api",
  "workflows",
  "subscribers",
  "jobs",
  "links",
  "migrations",
  "migration-scripts",
]

export const SUITE: Source = { name: "core", directory: SUITE_DIRECTORY }

const foldersIn = (directory: string): string[] => FOLDERS.filter((folder) => existsSync(join(directory, folder)))

export function isPath(specifier: string): boolean {
  return specifier.startsWith(".") || isAbsolute(specifier)
}

/** True for this package's own folder, whose source is the suite that is loaded already. */
export function isSuite(directory: string): boolean {
  return existsSync(directory) && [SUITE_DIRECTORY, dirname(SUITE_DIRECTORY)].includes(realpathSync(directory))
}

export function sourceAt(name: string, root: string): Source {
  const [atRoot] = foldersIn(root)
  const [underSrc] = foldersIn(join(root, "src"))
  if (atRoot !== undefined && underSrc !== undefined) {
    throw new SetupError(`${root} has both ${atRoot}/ and src/${underSrc}/. Keep all such folders in one place.`)
  }
  return { name, directory: underSrc === undefined ? root : join(root, "src") }
}

export function pluginRoot(specifier: string, projectDirectory: string): string {
  const candidates = isPath(specifier)
    ? [resolve(projectDirectory, specifier)]
    : (createRequire(join(projectDirectory, "index.js")).resolve.paths(specifier) ?? []).map((path) =>
        join(path, specifier),
      )
  const root = candidates.find((path) => existsSync(path))
  if (root === undefined)
    throw new SetupError(`The plugin "${specifier}" was not found. Install it, or correct its path.`)
  return realpathSync(root)
}

export function pluginName(root: string): string {
  const manifest = join(root, "package.json")
  const { name } = existsSync(manifest) ? (JSON.parse(readFileSync(manifest, "utf8")) as { name?: string }) : {}
  return name ?? basename(root)
}
