export { asClass, asFunction, asValue } from "awilix"
export { createApp, type App, type AppOptions } from "../framework/app/create-app.js"
export {
  ContainerRegistrationKeys,
  defineConfig,
  defineLink,
  MedusaError,
  MedusaModule,
  MedusaService,
  model,
  Module,
  ModuleProvider,
  Modules,
  type Clock,
  type InferTypeOf,
  type LoaderOptions,
  type Logger,
  type MedusaContainer,
  type Metrics,
  type ModuleDependencies,
  type Registrations,
} from "../framework/index.js"
export { AbstractEventBusModuleService, type CommittedEvent } from "../framework/events/abstract-event-bus.js"
export type { Event, Subscriber, SubscriberArgs, SubscriberConfig } from "../framework/events/event-bus.js"
export type { JobConfig } from "../framework/jobs/load-jobs.js"
export type { Lock, LockOptions } from "../framework/locking/locking.js"
export type { ExecArgs } from "../framework/migrator/migrator.js"
export type { DynamicConfigModuleService, DynamicConfigOptions } from "../modules/dynamic-config/index.js"
