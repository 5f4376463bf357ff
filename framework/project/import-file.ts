import { existsSync, readdirSync, statSync } from "node:fs"
import { join, sep } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import type { Jiti } from "jiti"
import { messageOf, SetupError } from "../errors.js"

const EXTENSIONS = [".ts", ".mts", ".js", ".mjs"]
const NOT_SOURCE = /\.(d|test|spec|fixture)\.m?[jt]s$|(^|[\\/])(__tests__|node_modules|\.[^\\/]*)([\\/]|$)/

/** Where the built-in suite's `api/`, `modules/` and the rest are. */
export const SUITE_DIRECTORY = join(fileURLToPath(import.meta.url), "..", "..", "..")

let jiti: Promise<Jiti> | undefined

function loader(): Promise<Jiti> {
  // With `tryNative`, a file that Node can run would be loaded by Node when it is asked for directly, and again by jiti
  // when another file imports it. Compiled ES modules, such as this package, are left to Node either way.
  return (jiti ??= import("jiti").then(({ createJiti }) =>
    createJiti(import.meta.url, { tryNative: false, interopDefault: false }),
  ))
}

/** Imports a project's TypeScript or JavaScript file, with no build step. */
export async function importFile(path: string): Promise<Record<string, unknown>> {
  try {
    const isCompiledSuite = path.startsWith(SUITE_DIRECTORY + sep) && path.endsWith(".js")
    if (isCompiledSuite) return (await import(pathToFileURL(path).href)) as Record<string, unknown>
    return await (await loader()).import<Record<string, unknown>>(path)
  } catch (cause) {
    throw new SetupError(`${path} could not be loaded: ${messageOf(cause).replace(/\s*\n\s*/g, " ")}`, { cause })
  }
}

/** The file that `import(specifier)` would load from `directory`, if any. */
export async function resolvePackage(specifier: string, directory: string): Promise<string | undefined> {
  const parentURL = pathToFileURL(join(directory, "index.js"))
  const url = (await loader()).esmResolve(specifier, { parentURL, try: true })
  return url === undefined ? undefined : fileURLToPath(url)
}

/** `stem` with whichever source extension exists. */
export function findSourceFile(stem: string): string | undefined {
  return ["", ...EXTENSIONS]
    .map((extension) => stem + extension)
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
}

/** Every source file below `directory`, sorted by path, without tests and declarations. */
export function listSourceFiles(directory: string): string[] {
  if (!existsSync(directory)) return []
  return readdirSync(directory, { recursive: true, encoding: "utf8" })
    .filter((file) => EXTENSIONS.some((extension) => file.endsWith(extension)) && !NOT_SOURCE.test(file))
    .sort()
    .map((file) => join(directory, file))
}
