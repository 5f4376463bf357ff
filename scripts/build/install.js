import { execSync } from "node:child_process"
import { existsSync, lstatSync } from "node:fs"
import { join } from "node:path"
import { readJson } from "./files.js"

function isInstalled([path, { version }]) {
  const manifest = join(path, "package.json")
  return existsSync(manifest) && readJson(manifest).version === version
}

/** Installs from the lock file, unless all that is needed is there. */
export function installDependencies({ dev }) {
  // A linked node_modules belongs to another folder, and `npm ci` would empty it.
  if (!existsSync("package-lock.json") || lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) return
  const needed = Object.entries(readJson("package-lock.json").packages).filter(
    ([path, entry]) => path !== "" && !entry.optional && (dev || !(entry.dev || entry.devOptional)),
  )
  if (needed.every(isInstalled)) return
  console.error("Installing dependencies")
  execSync("npm ci --include=dev --include=optional --ignore-scripts --prefer-offline", { stdio: ["ignore", 2, 2] })
}
