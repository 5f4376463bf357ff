import { createHash } from "node:crypto"
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs"
import { join } from "node:path"

export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"))

function filesUnder(path) {
  if (!existsSync(path)) return []
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path)
    .filter((name) => name !== "node_modules")
    .flatMap((name) => filesUnder(join(path, name)))
}

/** The files under `paths` that belong in the package. */
export function shippedFiles(paths) {
  return paths.flatMap(filesUnder).filter((file) => !/\.(test|fixture)\.tsx?$|snapshot\.json$|\.generated\./.test(file))
}

export function fingerprint(files) {
  const hash = createHash("sha256")
  for (const file of files.toSorted()) hash.update(`${file}\0`).update(readFileSync(file))
  return hash.digest("hex")
}
