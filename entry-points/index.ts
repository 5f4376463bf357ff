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
export type {
  Event,
  IEventBusModuleService,
  Subscriber,
  SubscriberArgs,
  SubscriberConfig,
} from "../framework/events/event-bus.js"
export type { JobConfig } from "../framework/jobs/load-jobs.js"
export type { Lock, LockOptions } from "../framework/locking/locking.js"
export type { ExecArgs } from "../framework/migrator/migrator.js"
export type { DynamicConfigModuleService, DynamicConfigOptions } from "../modules/dynamic-config/index.js"
// The built-in modules, for `defineLink`.
export { default as ApiKeyModule } from "../modules/api-key/index.js"
export { default as PromotionModule } from "../modules/promotion/index.js"
export { default as RbacModule } from "../modules/rbac/index.js"
export { default as SalesChannelModule } from "../modules/sales-channel/index.js"
export { default as UserModule } from "../modules/user/index.js"
export type { CampaignDTO, CampaignInput, PromotionDTO, PromotionInput } from "../modules/promotion/index.js"
export type { ComputeActionContext, ComputedAction } from "../modules/promotion/index.js"
export type { EvaluateInput, Evaluation, RedeemInput, RedemptionDTO } from "../modules/promotion/index.js"
export type { ApiKeyDTO, ApiKeyModuleService, CreateApiKeyDTO } from "../modules/api-key/index.js"
export type { ApiKeyModuleService as IApiKeyModuleService } from "../modules/api-key/index.js"
export type { AuditModuleService } from "../modules/audit/index.js"
export type { RbacModuleService, RoleDTO } from "../modules/rbac/index.js"
export type { SalesChannelDTO, SalesChannelModuleService } from "../modules/sales-channel/index.js"
export type { UserDTO, UserModuleService } from "../modules/user/index.js"
export type {
  CacheClearing,
  CacheEntry,
  CacheLookup,
  ICachingModuleService,
  ICachingProviderService,
} from "../framework/caching/caching.js"
