import { asValue } from "awilix"
import type { Express, RequestHandler } from "express"
import { readEnvironment, type Environment } from "../config/environment.js"
import type { MedusaContainer } from "../container/container.js"
import { Disposer } from "../disposal.js"
import { startEmbeddedPostgres } from "../embedded-postgres/index.js"
import { loadSubscribers } from "../events/load-subscribers.js"
import { loadApi } from "../http/load-routes.js"
import { Pipeline } from "../http/pipeline.js"
import { createExpressApp, listen, type ListeningServer } from "../http/server.js"
import { loadJobs } from "../jobs/load-jobs.js"
import { createLogger } from "../logger.js"
import { loadProject, type ProjectOptions } from "../project/load-project.js"
import { createContainer, type Overrides } from "./create-container.js"

/** Each setting takes the place of the environment variable of the same name. */
export interface AppOptions extends ProjectOptions, Partial<Environment> {
  /** awilix resolvers that replace registrations, by key. */
  overrides?: Overrides
}

export interface App extends AsyncDisposable {
  container: MedusaContainer
  /** Mount it in an Express app of your own. It passes on whatever it has no route for. */
  router: Express & RequestHandler
  listen(address?: { port?: number; host?: string }): Promise<ListeningServer>
}

export async function createApp(options: AppOptions = {}): Promise<App> {
  const { directory, config: givenConfig, overrides = {}, ...settings } = options
  await using disposer = new Disposer()
  const project = await loadProject({ directory, config: givenConfig })
  const api = await loadApi(project.sources)
  const environment = readEnvironment(project.directory, settings)
  const logger = createLogger(environment.logLevel)
  const databaseUrl =
    environment.databaseUrl ?? disposer.use(await startEmbeddedPostgres({ dataDir: environment.dataDir, logger })).url

  const config = { ...environment, ...project.config, databaseUrl }
  const { root, services } = await createContainer({ project, config, logger, overrides, disposer })
  const pipeline = new Pipeline(api, root, project)
  root.register({ routes: asValue(api.table.routes), httpPipeline: asValue(pipeline) })

  await loadSubscribers(project.sources, root)
  await loadJobs(project.sources, root)

  // Infrastructure starts last and stops first: it runs the jobs that call every other module.
  for (const service of services.toReversed()) {
    disposer.defer(() => service.onApplicationPrepareShutdown?.())
    await service.onApplicationStart?.()
  }

  const resources = disposer.move()
  return {
    container: root,
    router: createExpressApp(pipeline),
    listen: async ({ port = config.port, host = config.host } = {}) =>
      resources.use(await listen(pipeline, port, host)),
    [Symbol.asyncDispose]: () => resources[Symbol.asyncDispose](),
  }
}
