import { cpSync, existsSync, readdirSync, statSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { SetupError } from "../../framework/errors.js"
import { PACKAGE_DIRECTORY } from "../own-package.js"
import { manifestFor } from "./manifest.js"

const STARTER = join(PACKAGE_DIRECTORY, "starter")

export function writeStarter(project: string): void {
  const copies = readdirSync(STARTER, { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join(STARTER, file)).isFile())
    // npm leaves a file named .gitignore out of a package.
    .map((file) => ({ from: join(STARTER, file), to: join(project, file === "gitignore" ? ".gitignore" : file) }))
  const taken = copies.find(({ to }) => existsSync(to))
  if (taken) throw new SetupError(`${taken.to} exists already, so nothing was written. Choose a new folder.`)

  const manifest = manifestFor(project)
  for (const { from, to } of copies) cpSync(from, to)
  writeFileSync(join(project, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`)
}
