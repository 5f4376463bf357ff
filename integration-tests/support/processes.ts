import { spawn, type SpawnOptions } from "node:child_process"
import { once } from "node:events"
import { mkdtemp, chmod, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { vi } from "vitest"

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url))
export const CLI = join(REPOSITORY, "dist/cli/main.js")

const APP_SETTINGS = [
  "DATABASE_URL",
  "DATABASE_DIRECT_URL",
  "REDIS_URL",
  "PORT",
  "HOST",
  "JWT_SECRET",
  "WORKER_MODE",
  "DATA_DIR",
  "LOG_LEVEL",
]

export interface ProcessOptions extends Pick<SpawnOptions, "cwd" | "uid" | "gid"> {
  env?: Record<string, string | undefined>
  /** Standard input. */
  input?: string
}

export type RunningProcess = ReturnType<typeof startProcess>

/** A real process that inherits none of the app's settings. Disposal ends it. */
export function startProcess(command: string, args: string[], { env, input, ...options }: ProcessOptions = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !APP_SETTINGS.includes(name))
  const child = spawn(command, args, { cwd: REPOSITORY, ...options, env: { ...Object.fromEntries(inherited), ...env } })
  child.stdin.on("error", () => undefined).end(input)
  const written = { stdout: "", stderr: "", output: "" }
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      written[stream] += text
      written.output += text
    })
  }
  let hasEnded = false
  const ended = once(child, "close").then(([code, signal]) => {
    hasEnded = true
    return { code: code as number | null, signal: signal as string | null, ...written }
  })
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal)
    return ended
  }

  return {
    pid: child.pid!,
    ended,
    stop,
    kill: () => stop("SIGKILL"),
    output: () => written.output,
    async waitForOutput(pattern: RegExp) {
      await vi
        .waitUntil(() => hasEnded || pattern.test(written.output), { timeout: 55_000, interval: 20 })
        .catch(() => 0)
      const match = pattern.exec(written.output)
      if (!match) throw new Error(`The process did not print ${pattern}, but:\n${written.output}`)
      return match
    },
    async [Symbol.asyncDispose]() {
      const impatience = setTimeout(() => child.kill("SIGKILL"), 5000)
      await stop()
      clearTimeout(impatience)
    },
  }
}

export const startCli = (args: string[], options?: ProcessOptions) =>
  startProcess(process.execPath, [CLI, ...args], options)

/** Runs `medusa-like …` to its end. */
export const runCli = (args: string[], options?: ProcessOptions) => startCli(args, options).ended

/** Runs a command that must succeed, and gives its standard output. */
export async function mustRun(command: string, args: string[], options?: ProcessOptions) {
  const { code, stdout, output } = await startProcess(command, args, options).ended
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${code}:\n${output}`)
  return stdout
}

export async function temporaryFolder() {
  const path = await mkdtemp(join(tmpdir(), "medusa-like-"))
  // As root, the embedded server runs as another user, who must be able to enter.
  await chmod(path, 0o755)
  return { path, [Symbol.asyncDispose]: () => rm(path, { recursive: true, force: true }) }
}
