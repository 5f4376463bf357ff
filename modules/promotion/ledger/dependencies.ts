import type { IEventBusModuleService } from "../../../framework/events/event-bus.js"
import type { Clock, Database, RepositoryOf } from "../../../framework/index.js"

export interface LedgerDependencies {
  database: Database
  clock: Clock
  event_bus: IEventBusModuleService
  repositoryOf: RepositoryOf
  refusals: { inc(labels: { reason: string }): void }
}
