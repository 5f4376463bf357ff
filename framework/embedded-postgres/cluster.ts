import { randomBytes, randomUUID } from "node:crypto"
import { once } from "node:events"
import { existsSync } from "node:fs"
import { readdir, readFile, rename, rm, writeFile } from "node:fs/promises"
import { createServer, type AddressInfo } from "node:net"
import { join } from "node:path"
import { SetupError } from "../errors.js"
import { handOver, type Home } from "./home.js"
import { portInPidFile } from "./pid-file.js"
import type { RunProgram } from "./programs.js"

const USER = "postgres"
const HOST = "127.0.0.1"
const ENCODING = ["-E", "UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"]
const SETTINGS = [`listen_addresses=${HOST}`, "unix_socket_directories=", "max_connections=300", "jit=off"]
const THROWAWAY_SETTINGS = ["fsync=off", "full_page_writes=off"]

async function freePort(preferred: number): Promise<number> {
  const probe = createServer().listen(preferred, HOST)
  try {
    await once(probe, "listening")
  } catch (error) {
    if (preferred === 0) throw error
    return freePort(0)
  }
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), "close")
  return port
}

/** The data on disk, and the server on it. Call its methods under the data folder's lock. */
export class Cluster {
  readonly #data: string

  constructor(
    private readonly home: Home,
    private readonly run: RunProgram,
    private readonly throwaway: boolean,
  ) {
    this.#data = this.#path("data")
  }

  /** Data appears under its final name only when complete, so a killed first start leaves nothing half made. */
  async createIfMissing(): Promise<void> {
    if (existsSync(this.#data)) return
    for (const name of await readdir(this.home.directory)) {
      if (name.startsWith("draft-")) await rm(this.#path(name), { recursive: true, force: true }).catch(() => undefined)
    }
    const passwordFile = this.#path("password")
    await writeFile(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600, flush: true })
    await handOver(passwordFile, this.home)
    const draft = this.#path(`draft-${randomUUID()}`)
    const login = ["-U", USER, "--auth=scram-sha-256", "--pwfile", passwordFile]
    await this.run("initdb", ["-D", draft, ...login, ...ENCODING, ...(this.throwaway ? ["--no-sync"] : [])])
    await rename(draft, this.#data)
  }

  /** The address of a server that seems to be running, without a database name. */
  async address(): Promise<string | undefined> {
    const port = await portInPidFile(this.#data)
    if (port === undefined) return undefined
    return `postgres://${USER}:${await readFile(this.#path("password"), "utf8")}@${HOST}:${port}`
  }

  async start(): Promise<void> {
    // The port is kept if possible, so that processes which outlive a crash of the server find it again.
    const portFile = this.#path("port")
    const port = await freePort(Number(await readFile(portFile, "utf8").catch(() => 0)))
    await writeFile(portFile, String(port))
    await handOver(portFile, this.home)

    const log = this.#path("server.log")
    if (existsSync(log)) await rename(log, this.#path("server.previous.log"))
    const settings = [`port=${port}`, ...SETTINGS, ...(this.throwaway ? THROWAWAY_SETTINGS : [])]
    const options = settings.map((setting) => `-c ${setting}`).join(" ")
    try {
      await this.run("pg_ctl", ["start", "-D", this.#data, "-l", log, "-o", options, "--timeout=600"])
    } catch (cause) {
      const reason = /(?:FATAL|PANIC): +(.*)/.exec(await readFile(log, "utf8").catch(() => ""))?.[1]
      if (reason === undefined) throw cause
      throw new SetupError(`The embedded PostgreSQL did not start: ${reason} (see ${log})`, { cause })
    }
  }

  async stop(): Promise<void> {
    await this.run("pg_ctl", ["stop", "-D", this.#data, "--mode=fast"])
  }

  #path(name: string): string {
    return join(this.home.directory, name)
  }
}
