import { z } from "zod"
import { describeIssues } from "../validate.js"
import { SetupError } from "../errors.js"

const options = z.record(z.string(), z.unknown()).default({})
const seconds = (fallback: number): z.ZodDefault<z.ZodNumber> => z.number().min(0).max(86_400).default(fallback)
const pathOrDefinition = z.union([
  z.string().min(1),
  z.custom<object>((value) => typeof value === "object" && value !== null),
])

/** Origins, as a list or separated by commas. */
const origins = z
  .union([z.string().transform((text) => text.split(",")), z.array(z.union([z.string(), z.instanceof(RegExp)]))])
  .transform((list) => list.map((origin) => (typeof origin === "string" ? origin.trim().replace(/\/$/, "") : origin)))
  .transform((list) => list.filter((origin) => origin !== ""))
  .default([])

export const providerEntries = z
  .array(z.looseObject({ resolve: pathOrDefinition, id: z.string().min(1).optional(), options }))
  .default([])

const configSchema = z.strictObject({
  modules: z
    .array(
      z.strictObject({
        /** A folder, a package, or `medusa-like/<name>` for a built-in module. */
        resolve: pathOrDefinition,
        key: z.string().min(1).optional(),
        options,
        disable: z.boolean().default(false),
      }),
    )
    .default([]),
  plugins: z
    .array(
      z.preprocess(
        (entry) => (typeof entry === "string" ? { resolve: entry } : entry),
        z.strictObject({ resolve: z.string().min(1), options }),
      ),
    )
    .default([]),
  http: z
    .strictObject({
      adminCors: origins,
      storeCors: origins,
      authCors: origins,
      /** Which proxies may set `X-Forwarded-For`, as Express's "trust proxy" takes them. */
      trustProxy: z.union([z.boolean(), z.int().min(0), z.string(), z.array(z.string())]).default(false),
      shutdownTimeoutSeconds: seconds(25),
    })
    .prefault({}),
  database: z
    .strictObject({
      poolSize: z.int().min(1).max(1000).default(10),
      connectTimeoutSeconds: seconds(3),
      poolTimeoutSeconds: seconds(15),
      statementTimeoutSeconds: seconds(30),
      lockTimeoutSeconds: seconds(10),
      idleInTransactionTimeoutSeconds: seconds(30),
      preparedStatements: z.boolean().optional(),
    })
    .prefault({}),
})

export type ProjectConfig = z.output<typeof configSchema>
export type ConfigInput = Omit<z.input<typeof configSchema>, "plugins"> & {
  plugins?: (string | { resolve: string; options?: Record<string, unknown> })[]
}

export function defineConfig(config: ConfigInput = {}): ConfigInput {
  return config
}

/** Parses settings that a project wrote. `origin` says where, for the error. */
export function parseSettings<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  origin: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value)
  if (parsed.success) return parsed.data
  throw new SetupError(`In ${origin}, ${describeIssues(parsed.error, "the whole")}`)
}

export function parseConfig(config: unknown, origin: string): ProjectConfig {
  return parseSettings(configSchema, config, origin)
}
