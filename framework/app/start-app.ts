import { asValue } from "awilix"
import type { Express, RequestHandler } from "express"
import type { MedusaContainer } from "../container/container.js"
import { Disposer } from "../disposal.js"
import { loadSubscribers } from "../events/load-subscribers.js"
import { loadApi } from "../http/load-routes.js"
import { Pipeline } from "../http/pipeline.js"
import { createExpressApp, listen, type ListeningServer } from "../http/server.js"
import { loadJobs } from "../jobs/load-jobs.js"
import { createContainer, type Overrides } from "./create-container.js"
import type { Site } from "./site.js"

export interface App extends AsyncDisposable {
  container: MedusaContainer
  /** Mount it in an Express app of your own. It passes on whatever it has no route for. */
  router: Express & RequestHandler
  listen(address?: { port?: number; host?: string }): Promise<ListeningServer>
}

/** Runs a site whose database is migrated. */
export async function startApp({ project, config, logger }: Site, overrides: Overrides = {}): Promise<App> {
  await using disposer = new Disposer()
  const api = await loadApi(project.sources)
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

/** For a script or a command: it may queue jobs, but takes none that it would then have to finish. */
export function startOneOffApp(site: Site, overrides?: Overrides): Promise<App> {
  return startApp({ ...site, config: { ...site.config, workerMode: "server" } }, overrides)
}
