import { existsSync, readFileSync } from "node:fs"
import { basename, dirname, join, relative, resolve } from "node:path"
import { messageOf, SetupError } from "../../framework/errors.js"
import { OWN_MANIFEST, PACKAGE_DIRECTORY } from "../own-package.js"

type Manifest = Partial<Record<"scripts" | "dependencies" | "devDependencies", Record<string, string | undefined>>>

const SCRIPTS = {
  dev: "medusa-like develop",
  // Without `exec`, the shell keeps SIGTERM from the server. Windows has no `exec`, and takes the second half.
  start: "exec medusa-like start || medusa-like start",
  test: "vitest run",
  typecheck: "tsc",
}

function manifestIn(directory: string): Manifest {
  const file = join(directory, "package.json")
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8").trim()) as Manifest) : {}
  } catch (cause) {
    throw new SetupError(`${file} could not be read: ${messageOf(cause)}`, { cause })
  }
}

/** The new project gets this package from wherever this copy came from: a clone, a tarball, git or a registry. */
function originFor(project: string): string {
  if (basename(dirname(PACKAGE_DIRECTORY)) !== "node_modules") return `file:${relative(project, PACKAGE_DIRECTORY)}`
  const installer = dirname(dirname(PACKAGE_DIRECTORY))
  const origin = manifestIn(installer).dependencies?.["medusa-like"] ?? `^${OWN_MANIFEST.version}`
  return origin.replace(/^file:(.*)/, (_match, path: string) => `file:${relative(project, resolve(installer, path))}`)
}

/** The starter's package.json. Whatever the folder's own says already is kept. */
export function manifestFor(project: string): object {
  const existing = manifestIn(project)
  const { typescript, vitest } = OWN_MANIFEST.devDependencies
  return {
    name: basename(project)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-"),
    private: true,
    type: "module",
    ...existing,
    scripts: { ...SCRIPTS, ...existing.scripts },
    dependencies: { "medusa-like": originFor(project), ...existing.dependencies },
    devDependencies: { typescript, vitest, ...existing.devDependencies },
  }
}
