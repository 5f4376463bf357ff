import { spawn, spawnSync, type ChildProcess } from "node:child_process"
import { once } from "node:events"
import { connect, createServer, type AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { vi } from "vitest"

/** For `describe.skipIf(lacks("redis-server"))`. Under CI a missing program is a failure. */
export function lacks(program: "redis-server" | "memcached") {
  if (!spawnSync(program, ["--version"]).error) return false
  if (process.env.CI === "true") throw new Error(`${program} is not installed, and CI must run its tests.`)
  console.warn(`${program} is not installed, so its tests are skipped.`)
  return true
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1")
  await once(probe, "listening")
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), "close")
  return port
}

async function knock(port: number) {
  const socket = connect(port, "127.0.0.1")
  await once(socket, "connect")
  socket.destroy()
}

async function startServer(program: string, scheme: string, argumentsFor: (port: string) => string[]) {
  const port = await freePort()
  let child: ChildProcess | undefined

  async function start() {
    child = spawn(program, argumentsFor(String(port)), { stdio: "ignore", cwd: tmpdir() })
    await vi.waitFor(() => knock(port), { timeout: 20_000, interval: 20 })
  }
  async function stop() {
    if (child?.kill("SIGKILL")) await once(child, "exit")
    child = undefined
  }

  await start()
  return {
    port,
    url: `${scheme}127.0.0.1:${port}`,
    start,
    /** Kills the server. Its data is lost. */
    stop,
    restart: () => stop().then(start),
    /** Leaves connections open and unanswered, until `thaw`. */
    freeze: () => child?.kill("SIGSTOP"),
    thaw: () => child?.kill("SIGCONT"),
    [Symbol.asyncDispose]: stop,
  }
}

export type CacheServer = Awaited<ReturnType<typeof startServer>>

export function startRedis() {
  return startServer("redis-server", "redis://", (port) => ["--bind", "127.0.0.1", "--port", port, "--save", ""])
}

export function startMemcached() {
  const asRoot = process.getuid?.() === 0 ? ["-u", "nobody"] : []
  return startServer("memcached", "", (port) => ["-l", "127.0.0.1", "-p", port, "-U", "0", ...asRoot])
}
