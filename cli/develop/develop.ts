import { fork } from "node:child_process"
import { once } from "node:events"
import { resolve } from "node:path"
import { databaseOf } from "../../framework/app/site.js"
import { loadEnvFile, readEnvironment } from "../../framework/config/environment.js"
import { Interrupted, interruption } from "../interruption.js"
import { note, terminalLogger } from "../terminal.js"
import { sourcesChange, versionOfSources } from "./watch-sources.js"

function spawnServer(env: NodeJS.ProcessEnv): AsyncDisposable {
  const child = fork(new URL("../main.js", import.meta.url), ["start"], { env })
  const exited = once(child, "exit").then(() => {
    if (!child.killed && child.exitCode === 1) note("Waiting for a change")
  })
  return {
    async [Symbol.asyncDispose]() {
      child.kill()
      await exited
    },
  }
}

/** Runs `start`, and again after each change to the project, until a signal comes. */
export async function develop(): Promise<void> {
  const interrupted = interruption()
  const directory = resolve(".")
  // Taken before .env is added, so that each server reads that file afresh.
  const env = { ...process.env }
  loadEnvFile(directory)
  // Held here, an embedded database stays up across restarts.
  await using _database = await databaseOf(readEnvironment(directory), terminalLogger("warn"))
  try {
    for (;;) {
      const version = await versionOfSources(directory)
      await using _server = spawnServer(env)
      await Promise.race([sourcesChange(directory, version), interrupted])
      note("Restarting")
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error
  }
}
