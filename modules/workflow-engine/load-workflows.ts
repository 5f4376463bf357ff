import { existsSync, realpathSync } from "node:fs"
import { join } from "node:path"
import { importFile } from "../../framework/project/import-file.js"
import { sourceFilesIn } from "../../framework/project/load-project.js"
import { FOLDERS, SUITE, type Source } from "../../framework/project/sources.js"
import { WorkflowRegistry } from "../../framework/workflows/engine.js"

/** Imports every file in `workflows/`, so that a worker knows the workflows and hook handlers that no route imports. */
export async function loadWorkflows(sources: readonly Source[]): Promise<WorkflowRegistry> {
  for (const file of sourceFilesIn(sources, "workflows")) await importFile(file)
  const folders = sources
    .filter((source) => source !== SUITE)
    .flatMap(({ directory }) => FOLDERS.map((folder) => join(directory, folder)))
    .filter((folder) => existsSync(folder))
  // A stack trace may name a file by either path.
  const registry = new WorkflowRegistry(folders.flatMap((folder) => [folder, realpathSync(folder)]))
  registry.assertUniqueNames()
  return registry
}
