import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Cluster } from "../../framework/embedded-postgres/cluster.js"
import { findHome } from "../../framework/embedded-postgres/home.js"
import { installPrograms } from "../../framework/embedded-postgres/programs.js"
import { createLogger } from "../../framework/logger.js"
import { temporaryFolder } from "./processes.js"
import { rowsOf } from "./sql.js"

/** A PostgreSQL server that one test file may stop and freeze. Nothing starts it again unasked. */
export async function startOwnPostgres() {
  const folder = await temporaryFolder()
  const home = await findHome(folder.path, createLogger("silent"))
  const cluster = new Cluster(home, await installPrograms(home), true)
  await cluster.createIfMissing()
  await cluster.start()
  const url = `${await cluster.address()}/postgres`
  const frozen = new Set<number>()

  function freezeProcess(pid: number) {
    try {
      process.kill(pid, "SIGSTOP")
      frozen.add(pid)
    } catch {
      // Its session has ended meanwhile.
    }
  }
  function thaw() {
    for (const pid of frozen) process.kill(pid, "SIGCONT")
    frozen.clear()
  }

  return {
    url,
    start: () => cluster.start(),
    stop: () => cluster.stop(),
    freezeProcess,
    /** Leaves every connection open and unanswered, until `thaw`. */
    async freeze() {
      const backends = await rowsOf(url, "select pid from pg_stat_activity where pid <> pg_backend_pid()")
      freezeProcess(parseInt(readFileSync(join(home.directory, "data/postmaster.pid"), "utf8")))
      for (const { pid } of backends) freezeProcess(pid)
    },
    thaw,
    async [Symbol.asyncDispose]() {
      thaw()
      if (await cluster.address()) await cluster.stop()
      await folder[Symbol.asyncDispose]()
    },
  }
}
