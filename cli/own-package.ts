import { readFileSync } from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"

export const PACKAGE_DIRECTORY = join(fileURLToPath(import.meta.url), "..", "..", "..")

export const OWN_MANIFEST = JSON.parse(readFileSync(join(PACKAGE_DIRECTORY, "package.json"), "utf8")) as {
  version: string
  description: string
  devDependencies: Record<string, string>
}
