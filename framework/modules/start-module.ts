import { asFunction, asValue, type AwilixContainer, type Resolver } from "awilix"
import { AwilixManager } from "awilix-manager"
import { createMedusaContainer, type MedusaContainer, type Registrations } from "../container/container.js"
import { INFRASTRUCTURE_MODULES } from "../container/keys.js"
import { isAsyncDisposable, type Disposer } from "../disposal.js"
import { messageOf, SetupError } from "../errors.js"
import { camelCase } from "../models/names.js"
import type { LoadedModule } from "../project/load-modules.js"
import type { Project } from "../project/load-project.js"
import type { RecordStore } from "../records/record-store.js"
import { createRepository, type RepositoryOf } from "../records/repository.js"
import type { Loader, LoaderOptions, ModuleLifecycle } from "./define-module.js"
import { Providers } from "./providers.js"

const SHARED = [
  "changeFeed",
  "clock",
  "configModule",
  "database",
  "logger",
  "manager",
  "rateLimiter",
  "metrics",
] as const

/** What a module's service is built with. Its loaders may register more. */
export interface ModuleDependencies extends Pick<Registrations, (typeof SHARED)[number]> {
  repositoryOf: RepositoryOf
  providers: Providers
  awilixManager: AwilixManager
}

/** Infrastructure runs a project's subscribers, jobs and steps, so it alone sees the whole app. */
export interface InfrastructureDependencies extends ModuleDependencies {
  rootContainer: MedusaContainer
  project: Project
}

export interface ModuleHost {
  root: MedusaContainer
  project: Project
  store: RecordStore
  overrides: Record<string, Resolver<unknown>>
  disposer: Disposer
}

/** Gives a module a container of its own, runs its loaders, and builds its providers and its service. */
export async function startModule(module: LoadedModule, host: ModuleHost): Promise<ModuleLifecycle> {
  const { disposer } = host
  const container = disposer.use(containerFor(module, host))
  const { cradle } = container as unknown as AwilixContainer<ModuleDependencies>
  const build = (Class: new (cradle: never, options: never) => object, options: object): object => {
    const instance = new Class(cradle as never, options as never)
    return isAsyncDisposable(instance) ? disposer.use(instance) : instance
  }
  const runLoaders = async (loaders: readonly Loader[], options: object): Promise<void> => {
    for (const loader of loaders) {
      await loader({ ...container, container, options, logger: cradle.logger } as LoaderOptions<never>)
      applyOverrides(container, host)
    }
  }

  try {
    await runLoaders(module.definition.loaders, module.options)
    for (const provider of module.providers) await runLoaders(provider.definition.loaders, provider.options)
    await startRegistrations(container, disposer)
    for (const { id, definition, options } of module.providers) {
      for (const Provider of definition.services) {
        const ownId = (definition.services.length === 1 ? id : undefined) ?? Provider.identifier ?? Provider.name
        cradle.providers.add(ownId, build(Provider, options))
      }
    }
    return build(module.definition.service, module.options)
  } catch (cause) {
    throw new SetupError(`The ${module.name} module could not start: ${messageOf(cause).split("\n")[0] ?? ""}`, {
      cause,
    })
  }
}

function containerFor(module: LoadedModule, host: ModuleHost): MedusaContainer {
  const { root, project, store } = host
  const container = createMedusaContainer()
  const fromRoot = (key: string): Resolver<unknown> => asFunction(() => root.resolve<unknown>(key))
  for (const key of SHARED) container.register(key, fromRoot(key))
  for (const key of [...project.modules.map((other) => other.key), "query", "link"]) {
    container.register(key, INFRASTRUCTURE_MODULES.includes(key) ? fromRoot(key) : refusal(module, key))
  }
  if (INFRASTRUCTURE_MODULES.includes(module.key)) {
    container.register({ rootContainer: asValue(root), project: asValue(project) })
  }

  const repositories = new Map(module.entities.map((entity) => [entity.model, createRepository(store, entity)]))
  for (const [model, repository] of repositories)
    container.register(`${camelCase(model.name)}Service`, asValue(repository))
  const repositoryOf: RepositoryOf = (model) => {
    const repository = repositories.get(model)
    if (!repository) throw new SetupError(`The model ${model.name} does not belong to the ${module.name} module.`)
    return repository as never
  }
  container.register({
    repositoryOf: asValue(repositoryOf),
    baseRepository: asValue({ transaction: store.database.transaction.bind(store.database) }),
    options: asValue(module.options),
    providers: asValue(new Providers(module.name)),
  })
  applyOverrides(container, host)
  return container
}

function refusal(module: LoadedModule, key: string): Resolver<never> {
  return asFunction(() => {
    throw new SetupError(
      `The ${module.name} module cannot resolve "${key}": modules are isolated, so that each can be replaced alone. ` +
        `Combine them in a workflow, or relate their records with a link.`,
    )
  })
}

/** An override replaces a module's own registrations. It does not let the module see another module. */
function applyOverrides(container: MedusaContainer, { root, project, overrides }: ModuleHost): void {
  for (const [key, resolver] of Object.entries(overrides)) {
    const belongsToRoot = root.hasRegistration(key) || project.modules.some((module) => module.key === key)
    if (!belongsToRoot && container.hasRegistration(key)) container.register(key, resolver)
  }
}

async function startRegistrations(container: MedusaContainer, disposer: Disposer): Promise<void> {
  const manager = new AwilixManager({
    diContainer: container as unknown as AwilixContainer,
    asyncInit: true,
    asyncDispose: true,
    eagerInject: true,
    strictBooleanEnforced: true,
  })
  container.register("awilixManager", asValue(manager))
  disposer.defer(() => manager.executeDispose())
  await manager.executeInit()
}
