import type { EntityManager } from "@mikro-orm/postgresql"
import { createContainer, type NameAndRegistrationPair, type ResolveOptions, type Resolver } from "awilix"
import type { ChangeFeed } from "../changes/change-feed.js"
import type { Clock } from "../clock.js"
import type { ConfigModule } from "../config/environment.js"
import type { Database } from "../database/database.js"
import type { Actor } from "../http/actor.js"
import type { Pipeline } from "../http/pipeline.js"
import type { DeclaredRoute } from "../http/route-table.js"
import type { Link } from "../links/link.js"
import type { Query } from "../links/query.js"
import type { Logger } from "../logger.js"
import type { Catalog } from "../project/catalog.js"
import type { RateLimiter } from "../rate-limiter.js"
import type { Metrics } from "../telemetry/metrics.js"

/** What each key resolves to. A module adds its own key by augmenting this interface. */
export interface Registrations {
  /** Only in the scope of an authenticated request. */
  actor: Actor
  changeFeed: ChangeFeed
  clock: Clock
  configModule: ConfigModule
  database: Database
  link: Link
  logger: Logger
  manager: EntityManager
  metrics: Metrics
  query: Query
  rateLimiter: RateLimiter
  /** @internal */
  catalog: Catalog
  /** @internal */
  httpPipeline: Pipeline
  /** @internal */
  routes: readonly DeclaredRoute[]
}

export interface MedusaContainer extends AsyncDisposable {
  resolve<Key extends keyof Registrations>(key: Key): Registrations[Key]
  resolve<Key extends keyof Registrations>(key: Key, options: ResolveOptions): Registrations[Key] | undefined
  /** For a key that `Registrations` lacks, name the type: `resolve<BlogService>("blog")`. */
  resolve<Service = never>(key: [Service] extends [never] ? never : string): NoInfer<Service>
  resolve<Service = unknown>(key: string, options: ResolveOptions): NoInfer<Service> | undefined
  register(key: string, resolver: Resolver<unknown>): this
  register(registrations: NameAndRegistrationPair<Record<string, unknown>>): this
  hasRegistration(key: string): boolean
  createScope(): MedusaContainer
  /** Runs the `dispose` functions of what this container or scope has built. */
  dispose(): Promise<void>
}

function makeDisposable(container: ReturnType<typeof createContainer>): MedusaContainer {
  const createScope = container.createScope.bind(container)
  return Object.assign(container, {
    createScope: () => makeDisposable(createScope()),
    [Symbol.asyncDispose]: () => container.dispose(),
  }) as unknown as MedusaContainer
}

export function createMedusaContainer(): MedusaContainer {
  return makeDisposable(createContainer())
}
