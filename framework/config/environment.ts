import { existsSync, readFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { parseEnv } from "node:util"
import { z } from "zod"
import { parseSettings, type ProjectConfig } from "./define-config.js"

export type WorkerMode = "shared" | "server" | "worker"

export interface Environment {
  /** With none, an embedded PostgreSQL starts. */
  databaseUrl: string | undefined
  /** PostgreSQL itself, when `databaseUrl` is a transaction pooler. */
  databaseDirectUrl: string | undefined
  redisUrl: string | undefined
  port: number
  host: string
  jwtSecret: string | undefined
  workerMode: WorkerMode
  dataDir: string
  logLevel: string
}

/** Everything that an app was started with. */
export interface ConfigModule extends Environment, ProjectConfig {
  databaseUrl: string
}

/** For work that needs a session of its own, such as migrating. */
export function sessionUrlOf({ databaseUrl, databaseDirectUrl }: ConfigModule): string {
  return databaseDirectUrl ?? databaseUrl
}

const postgresUrl = z.string().regex(/^postgres(ql)?:\/\//, "expected a URL that starts with postgres://")

const environmentSchema = z.object({
  DATABASE_URL: postgresUrl.optional(),
  DATABASE_DIRECT_URL: postgresUrl.optional(),
  REDIS_URL: z
    .string()
    .regex(/^rediss?:\/\//, "expected a URL that starts with redis://")
    .optional(),
  PORT: z.string().regex(/^\d+$/, "expected a port number").transform(Number).pipe(z.int().max(65_535)).default(9000),
  HOST: z.string().default("127.0.0.1"),
  JWT_SECRET: z.string().min(16, "expected at least 16 characters; leave it unset to have one made").optional(),
  WORKER_MODE: z.enum(["shared", "server", "worker"]).default("shared"),
  DATA_DIR: z.string().default(".medusa-like"),
  LOG_LEVEL: z.enum(["silent", "error", "warn", "info", "debug"]).default("info"),
})

/** Adds the project's `.env` to the environment. What is set already wins. */
export function loadEnvFile(directory: string): void {
  const path = join(directory, ".env")
  if (!existsSync(path)) return
  const bytes = readFileSync(path)
  // Windows PowerShell saves UTF-16. The decoder drops a byte-order mark.
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8"
  const variables = parseEnv(new TextDecoder(encoding).decode(bytes)) as Record<string, string>
  for (const [name, value] of Object.entries(variables)) process.env[name] ??= value
}

export function readEnvironment(directory: string, settings: Partial<Environment> = {}): Environment {
  const given = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value !== ""))
  const env = parseSettings(environmentSchema, given, "the environment")
  const databaseUrl = settings.databaseUrl ?? env.DATABASE_URL
  return {
    databaseUrl,
    // It belongs to DATABASE_URL, and must not be paired with any other database.
    databaseDirectUrl:
      settings.databaseDirectUrl ??
      (databaseUrl && databaseUrl === env.DATABASE_URL ? env.DATABASE_DIRECT_URL : undefined),
    redisUrl: settings.redisUrl ?? env.REDIS_URL,
    port: settings.port ?? env.PORT,
    host: settings.host ?? env.HOST,
    jwtSecret: settings.jwtSecret ?? env.JWT_SECRET,
    workerMode: settings.workerMode ?? env.WORKER_MODE,
    dataDir: resolve(directory, settings.dataDir ?? env.DATA_DIR),
    logLevel: settings.logLevel ?? env.LOG_LEVEL,
  }
}
