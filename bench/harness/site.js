import { execFileSync, spawn } from "node:child_process"
import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { chmodSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import { fileURLToPath } from "node:url"
import { Disposer } from "../../dist/framework/disposal.js"
import { startEmbeddedPostgres } from "../../dist/framework/embedded-postgres/index.js"
import { createLogger } from "../../dist/framework/logger.js"
import { createTestDatabase } from "../../dist/framework/testing/databases.js"
import { loggedIn } from "./client.js"

const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url))
const EMAIL = "bench@example.com"

/**
 * Gives `work` a migrated database of its own, with synchronous commits, and a way to start real servers on it.
 * It is on `BENCH_DATABASE_URL`'s server if that is set, and otherwise on a new embedded one.
 */
export async function withSite(work) {
  const disposer = new Disposer()
  try {
    const folder = mkdtempSync(join(tmpdir(), "medusa-like-bench-"))
    chmodSync(folder, 0o755)
    disposer.defer(() => rmSync(folder, { recursive: true, force: true }))
    const serverUrl =
      process.env.BENCH_DATABASE_URL ??
      disposer.use(await startEmbeddedPostgres({ dataDir: folder, logger: createLogger("warn") })).url
    const { url: databaseUrl } = disposer.use(await createTestDatabase(serverUrl))

    const options = { cwd: folder, env: { ...process.env, DATABASE_URL: databaseUrl, PORT: "0" } }
    const run = (...args) => execFileSync(process.execPath, [CLI, ...args], { ...options, stdio: "pipe" }).toString()
    const password = randomUUID()
    run("db:migrate")
    run("user", "-e", EMAIL, "-p", password)
    const start = async () => {
      const server = await startServer(options, disposer)
      return { ...server, admin: await loggedIn(server.url, EMAIL, password) }
    }
    return await work({ folder, databaseUrl, run, start, cli: { path: CLI, options } })
  } finally {
    await disposer[Symbol.asyncDispose]()
  }
}

/** With the default settings, so every request is logged, to a file. */
async function startServer(options, disposer) {
  const logFile = join(options.cwd, `${randomUUID()}.log`)
  const log = openSync(logFile, "w")
  const startedAt = performance.now()
  const child = spawn(process.execPath, [CLI, "start"], { ...options, stdio: ["ignore", log, log] })
  closeSync(log)
  const exited = once(child, "exit")
  const stop = () => (child.kill(), exited)
  disposer.defer(stop)

  for (; child.exitCode === null; await sleep(10)) {
    const url = /Listening on (http:[\d./:]+\d)/.exec(readFileSync(logFile, "utf8"))?.[1]
    if (!url || !(await fetch(`${url}/ready`)).ok) continue
    const readySeconds = (performance.now() - startedAt) / 1000
    return { url, readySeconds, stop, residentMegabytes: () => residentMegabytesOf(child.pid) }
  }
  throw new Error(`The server did not start:\n${readFileSync(logFile, "utf8")}`)
}

function residentMegabytesOf(pid) {
  return Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024)
}
