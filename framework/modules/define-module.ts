import type { MedusaContainer } from "../container/container.js"
import type { Logger } from "../logger.js"
import type { AnyModel } from "../models/model.js"
import { camelCase, type CamelCase } from "../models/names.js"
import type { ModelMap } from "./medusa-service.js"

/** A loader's argument is the module's container itself, and also names it, so both styles of loader work. */
export type LoaderOptions<Options = Record<string, unknown>> = MedusaContainer & {
  container: MedusaContainer
  options: Options
  logger: Logger
}

export type Loader = (options: LoaderOptions<never>) => unknown

/** Built as `new Service(cradle, options)`. */
export type ServiceClass = (new (cradle: never, options: never) => object) & { readonly models?: ModelMap }

/** What a module's service may implement to take part in starting and stopping. */
export interface ModuleLifecycle extends Partial<AsyncDisposable> {
  /** Every module is loaded. Background work starts here. */
  onApplicationStart?(): unknown
  /** No more requests will come, and every module still works. Work in flight finishes here. */
  onApplicationPrepareShutdown?(): unknown
}

/** One side of a `defineLink`. */
export interface Linkable {
  module: string
  model: AnyModel
}

type Linkables<Service> = Service extends { models: infer Models extends ModelMap }
  ? { [Name in keyof Models as CamelCase<Models[Name]["name"]>]: Linkable }
  : object

export interface ModuleDefinition<Service extends ServiceClass = ServiceClass> {
  key: string
  service: Service
  loaders: readonly Loader[]
  linkable: Linkables<Service>
}

export function Module<Service extends ServiceClass>(
  key: string,
  { service, loaders = [] }: { service: Service; loaders?: readonly Loader[] },
): ModuleDefinition<Service> {
  const linkable = Object.values(service.models ?? {}).map((model) => [camelCase(model.name), { module: key, model }])
  return { key, service, loaders, linkable: Object.fromEntries(linkable) as Linkables<Service> }
}

export type ProviderClass = (new (cradle: never, options: never) => object) & { readonly identifier?: string }

export interface ProviderDefinition {
  module: string
  services: readonly ProviderClass[]
  loaders: readonly Loader[]
}

/** An implementation that a module's `providers` option can name. */
export function ModuleProvider(
  module: string,
  { services, loaders = [] }: { services: readonly ProviderClass[]; loaders?: readonly Loader[] },
): ProviderDefinition {
  return { module, services, loaders }
}
