import { readEnvironment, type ConfigModule, type Environment } from "../config/environment.js"
import { createLogger, type Logger } from "../logger.js"
import { loadProject, type Project, type ProjectOptions } from "../project/load-project.js"

/** Each setting takes the place of the environment variable of the same name. */
export interface SiteOptions extends ProjectOptions, Partial<Environment> {}

/** A project together with its settings and its database, before anything of it runs. */
export interface Site {
  project: Project
  config: ConfigModule
  logger: Logger
}

export interface OpenSite extends Site, AsyncDisposable {
  isEmbedded: boolean
}

/** Loads the project, and starts the embedded database if no other is given. */
export async function openSite(
  options: SiteOptions,
  loggerAt: (level: string) => Logger = createLogger,
): Promise<OpenSite> {
  const project = await loadProject(options)
  const environment = readEnvironment(project.directory, options)
  const logger = loggerAt(environment.logLevel)
  const { url, ...release } = await databaseOf(environment, logger)
  const config = { ...environment, ...project.config, databaseUrl: url }
  return { project, config, logger, isEmbedded: environment.databaseUrl === undefined, ...release }
}

export async function databaseOf(
  { databaseUrl, dataDir }: Environment,
  logger: Logger,
): Promise<{ url: string } & AsyncDisposable> {
  if (databaseUrl !== undefined) return { url: databaseUrl, [Symbol.asyncDispose]: () => Promise.resolve() }
  const { startEmbeddedPostgres } = await import("../embedded-postgres/index.js")
  return startEmbeddedPostgres({ dataDir, logger })
}
