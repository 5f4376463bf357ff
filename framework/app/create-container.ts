import { asFunction, asValue, type Resolver } from "awilix"
import { ChangeFeed } from "../changes/change-feed.js"
import { systemClock } from "../clock.js"
import type { ConfigModule } from "../config/environment.js"
import { createMedusaContainer, type MedusaContainer } from "../container/container.js"
import { Modules } from "../container/keys.js"
import { Database } from "../database/database.js"
import { createOrm } from "../database/orm.js"
import type { Disposer } from "../disposal.js"
import { SetupError } from "../errors.js"
import { createLinkService } from "../links/link.js"
import { createQuery } from "../links/query.js"
import type { Logger } from "../logger.js"
import { toEntitySchemas } from "../models/entity-schemas.js"
import type { ModuleLifecycle } from "../modules/define-module.js"
import { markInstalled } from "../modules/installed.js"
import { startModule } from "../modules/start-module.js"
import type { Project } from "../project/load-project.js"
import { RateLimiter } from "../rate-limiter.js"
import { RecordStore } from "../records/record-store.js"
import { declareInfrastructureGauges } from "../telemetry/infrastructure-gauges.js"
import { createMetrics } from "../telemetry/metrics.js"

export type Overrides = Record<string, Resolver<unknown>>

export interface ContainerOptions {
  project: Project
  config: ConfigModule
  logger: Logger
  overrides: Overrides
  /** Is given everything that must be released, in order. */
  disposer: Disposer
}

/** Connects, and builds every module's service. No background work has started when it returns. */
export async function createContainer(
  options: ContainerOptions,
): Promise<{ root: MedusaContainer; services: ModuleLifecycle[] }> {
  const { project, config, overrides, disposer } = options
  const root = disposer.use(createMedusaContainer())
  const provide = <Value>(key: string, value: Value): Value =>
    root.register(key, overrides[key] ?? asValue(value)).resolve<unknown>(key) as Value

  provide("configModule", config)
  provide("catalog", project.catalog)
  const logger = provide("logger", options.logger)
  provide("metrics", createMetrics(logger))
  declareInfrastructureGauges(root)
  const clock = provide("clock", systemClock)
  const database = provide(
    "database",
    disposer.use(
      new Database({ ...config.database, url: config.databaseUrl, directUrl: config.databaseDirectUrl }, logger),
    ),
  )
  const changeFeed = provide("changeFeed", disposer.use(new ChangeFeed(database, logger)))
  await changeFeed.start()
  provide("rateLimiter", disposer.use(new RateLimiter(database, config.redisUrl, logger)))

  const orm = createOrm(database, toEntitySchemas(project.catalog.entities))
  const store = new RecordStore(database, orm, clock, changeFeed, async (events) => {
    await root.resolve(Modules.EVENT_BUS, { allowUnregistered: true })?.emit(events)
  })
  // A fork for each use, so that no identity map is shared between requests.
  root.register("manager", overrides.manager ?? asFunction(() => orm.em.fork()))
  provide(
    "query",
    createQuery(database, project.catalog, () => root.resolve(Modules.CACHING, { allowUnregistered: true })),
  )
  provide("link", createLinkService(store, project.catalog, project.links))

  disposer.defer(markInstalled(project.modules.map(({ key }) => key)))
  const services: ModuleLifecycle[] = []
  for (const module of project.modules) {
    if (root.hasRegistration(module.key))
      throw new SetupError(`A module cannot have the key "${module.key}": it is taken.`)
    const service = overrides[module.key]
      ? undefined
      : await startModule(module, { root, project, store, overrides, disposer })
    services.push(provide(module.key, service) as ModuleLifecycle)
  }
  for (const [key, resolver] of Object.entries(overrides)) if (!root.hasRegistration(key)) root.register(key, resolver)
  return { root, services }
}
