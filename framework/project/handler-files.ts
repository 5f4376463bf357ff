import { join, relative, sep } from "node:path"
import type { z } from "zod"
import { parseSettings } from "../config/define-config.js"
import { SetupError } from "../errors.js"
import { importFile, listSourceFiles } from "./import-file.js"
import type { Source } from "./sources.js"

export interface HandlerFile<Argument, Config> {
  path: string
  /** Such as `app:orders/notify`: the same on every machine, and before and after a build. */
  id: string
  config: Config
  handler: (argument: Argument) => unknown
}

/** Loads files that export a handler as their default, and a `config`. A file with neither is a helper of theirs. */
export async function loadHandlerFiles<Argument, Schema extends z.ZodType>(
  sources: readonly Source[],
  folder: string,
  schema: Schema,
): Promise<HandlerFile<Argument, z.output<Schema>>[]> {
  const files: HandlerFile<Argument, z.output<Schema>>[] = []
  for (const source of sources) {
    const directory = join(source.directory, folder)
    for (const path of listSourceFiles(directory)) {
      const { default: handler, config } = await importFile(path)
      if (handler === undefined && config === undefined) continue
      if (typeof handler !== "function") throw new SetupError(`${path} must have a function as its default export.`)
      if (config === undefined) throw new SetupError(`${path} must export a config.`)
      const stem = relative(directory, path).replace(/\.\w+$/, "")
      files.push({
        path,
        id: `${source.name}:${stem.replaceAll(sep, "/")}`,
        config: parseSettings(schema, config, `the config of ${path}`),
        handler: handler as (argument: Argument) => unknown,
      })
    }
  }
  return files
}
