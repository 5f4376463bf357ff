import { resolve } from "node:path"
import { Command } from "commander"
import { SetupError } from "../../framework/errors.js"
import { withApp } from "../with-app.js"

export const execCommand = new Command("exec")
  .description("call a file's default export with { container, args }")
  .argument("<file>", "TypeScript or JavaScript")
  .argument("[args...]", "passed on as they are")
  .passThroughOptions()
  .action(async (path: string, args: string[]) => {
    const { findSourceFile } = await import("../../framework/project/import-file.js")
    const { runScriptFile } = await import("../../framework/migrator/migrator.js")
    const file = findSourceFile(resolve(path))
    if (file === undefined) throw new SetupError(`There is no file ${path}.`)
    await withApp((container) => runScriptFile(file, { container, args }))
  })
