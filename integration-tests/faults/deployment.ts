import { setTimeout as sleep } from "node:timers/promises"
import { fileURLToPath } from "node:url"
import { Disposer } from "../../framework/disposal.js"
import { startEmbeddedPostgres } from "../../framework/embedded-postgres/index.js"
import { createLogger } from "../../framework/logger.js"
import { eventually } from "../support/messaging.js"
import { CLI, mustRun, startCli, temporaryFolder } from "../support/processes.js"
import { listening } from "../support/servers.js"
import { rowsOf } from "../support/sql.js"

const PROJECT = fileURLToPath(new URL("../fixtures/witness", import.meta.url))
const ADMIN = { email: "admin@example.com", password: "a password for the test" }

type Mode = "server" | "worker"
export type Deployment = Awaited<ReturnType<typeof deploy>>

/** Real processes on a PostgreSQL of their own, which syncs its commits and starts again when it has crashed. */
export async function deploy(modes: readonly Mode[]) {
  await using disposer = new Disposer()
  const folder = disposer.use(await temporaryFolder())
  const { url: databaseUrl } = disposer.use(
    await startEmbeddedPostgres({ dataDir: folder.path, logger: createLogger("silent") }),
  )
  const env = { DATABASE_URL: databaseUrl, PORT: "0", LOG_LEVEL: "error" }
  const run = (...args: string[]) => mustRun(process.execPath, [CLI, ...args], { cwd: PROJECT, env })
  /** The last words of each process that ended without being killed. */
  const deaths: string[] = []
  const start = (mode: Mode) => {
    const started = startCli(["start"], { cwd: PROJECT, env: { ...env, WORKER_MODE: mode } })
    void started.ended.then(({ code, signal, output }) => {
      if (signal !== "SIGKILL") deaths.push(`a ${mode} ended by itself (${signal ?? code}): ${output.slice(-2000)}`)
    })
    return listening(started)
  }
  await run("db:migrate")
  await run("user", "-e", ADMIN.email, "-p", ADMIN.password)

  const nodes = await Promise.all(modes.map(async (mode) => ({ mode, process: await start(mode) })))
  disposer.defer(() => Promise.all(nodes.map((node) => node.process.kill())))
  const login = await nodes[0].process.client().post<{ token: string }>("/auth/user/emailpass", ADMIN)
  const resources = disposer.move()
  const sql = (text: string, values?: unknown[]) => rowsOf(databaseUrl, text, values)

  return {
    nodes,
    deaths,
    run,
    sql,
    adminHeaders: { authorization: `Bearer ${login.body.token}` },

    async kill(node: (typeof nodes)[number]) {
      await node.process.kill()
      node.process = await start(node.mode)
    },

    async freeze(node: (typeof nodes)[number], milliseconds: number) {
      void node.process.stop("SIGSTOP")
      await sleep(milliseconds)
      void node.process.stop("SIGCONT")
    },

    async crashPostgres() {
      const rows = await sql(`select split_part(pg_read_file('postmaster.pid'), E'\\n', 1)::int as pid
        union all select pid from pg_stat_activity where pid <> pg_backend_pid()`)
      for (const { pid } of rows) {
        try {
          process.kill(pid, "SIGKILL")
        } catch {
          // It has ended by itself.
        }
      }
      await eventually(() => sql("select"))
    },

    [Symbol.asyncDispose]: () => resources[Symbol.asyncDispose](),
  }
}
