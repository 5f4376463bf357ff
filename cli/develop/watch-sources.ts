import { readdir, stat } from "node:fs/promises"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"

const POLL_MILLISECONDS = 300
const IGNORED_FOLDER = /^(\.|node_modules$|dist$|coverage$)/
const WATCHED_FILE = /^\.env$|(?<!\.test|\.spec)\.[cm]?[jt]s$|\.json$/

async function versionsIn(directory: string): Promise<string[]> {
  const entries = await readdir(directory, { withFileTypes: true }).catch(() => [])
  const versions = entries.map(async (entry) => {
    const path = join(directory, entry.name)
    if (entry.isDirectory()) return IGNORED_FOLDER.test(entry.name) ? [] : versionsIn(path)
    const file = WATCHED_FILE.test(entry.name) ? await stat(path).catch(() => undefined) : undefined
    return file ? [`${path}:${file.mtimeMs}:${file.size}`] : []
  })
  return (await Promise.all(versions)).flat()
}

/** Differs after any source file is added, changed or removed. */
export async function versionOfSources(directory: string): Promise<string> {
  return (await versionsIn(directory)).sort().join("\n")
}

/** It polls, because `fs.watch` cannot leave out node_modules, and hears nothing in many mounted folders. */
export async function sourcesChange(directory: string, since: string): Promise<void> {
  while ((await versionOfSources(directory)) === since) await sleep(POLL_MILLISECONDS)
}
