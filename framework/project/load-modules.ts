import { basename, dirname, join, resolve } from "node:path"
import { parseSettings, providerEntries, type ProjectConfig } from "../config/define-config.js"
import { ContainerRegistrationKeys, INFRASTRUCTURE_MODULES } from "../container/keys.js"
import { SetupError } from "../errors.js"
import { compileModels } from "../models/compile-models.js"
import type { Entity } from "../models/entity.js"
import { Model, type AnyModel } from "../models/model.js"
import type { ModuleDefinition, ProviderDefinition } from "../modules/define-module.js"
import { findSourceFile, importFile, listSourceFiles, resolvePackage } from "./import-file.js"
import { isPath } from "./sources.js"

const BUILT_IN_PREFIX = "medusa-like/"

/** A module as one config names it. Paths are relative to `base`. */
export type ModuleEntry = ProjectConfig["modules"][number] & { base: string }

export interface LoadedModule {
  key: string
  /** Its folder's name. */
  name: string
  /** Absent for a module that the config gives as an object. */
  directory: string | undefined
  definition: ModuleDefinition
  options: Record<string, unknown>
  providers: { id: string | undefined; definition: ProviderDefinition; options: Record<string, unknown> }[]
  entities: Entity[]
}

type NamedModule = Omit<LoadedModule, "providers" | "entities"> & { disable: boolean; base: string }

/** Later entries set the options of, disable or replace earlier ones. Infrastructure comes first. */
export async function loadModules(
  entries: readonly ModuleEntry[],
): Promise<{ modules: LoadedModule[]; disabled: string[] }> {
  const byKey = new Map<string, NamedModule>()
  for (const entry of entries) {
    const module = await nameModule(entry, [...byKey.values()])
    const earlier = byKey.get(module.key)
    const isSame = earlier?.definition.service === module.definition.service
    if (earlier && !isSame && !earlier.disable && !INFRASTRUCTURE_MODULES.includes(module.key)) {
      throw new SetupError(`Two modules have the key "${module.key}": ${earlier.name} and ${module.name}.`)
    }
    const namesake = [...byKey.values()].find((other) => other.name === module.name && other.key !== module.key)
    if (namesake) throw new SetupError(`Two modules are in folders named ${module.name}, which names their migrations.`)
    byKey.set(module.key, isSame ? { ...module, options: { ...earlier.options, ...module.options } } : module)
  }
  const rankOf = ({ key }: NamedModule): number => INFRASTRUCTURE_MODULES.indexOf(key) + 1 || Infinity
  const named = [...byKey.values()].sort((a, b) => rankOf(a) - rankOf(b) || 0)
  const modules: LoadedModule[] = []
  for (const module of named) {
    if (module.disable) continue
    modules.push({ ...module, providers: await loadProviders(module), entities: compileModels(await modelsOf(module)) })
  }
  return { modules, disabled: named.filter(({ disable }) => disable).map(({ key }) => key) }
}

async function nameModule(entry: ModuleEntry, earlier: readonly NamedModule[]): Promise<NamedModule> {
  const { resolve: specifier, options, disable, base } = entry
  if (typeof specifier === "string" && specifier.startsWith(BUILT_IN_PREFIX)) {
    const builtIn = earlier.find(({ name }) => BUILT_IN_PREFIX + name === specifier)
    if (builtIn) return { ...builtIn, options, disable, base }
    throw new SetupError(
      `"${specifier}" is not a built-in module. They are: ${earlier.map(({ name }) => name).join(", ")}.`,
    )
  }
  const { exported, file } = await importDefinition(specifier, base)
  const { service, loaders = [], key: ownKey } = (exported ?? {}) as Partial<ModuleDefinition>
  const key = entry.key ?? ownKey
  if (typeof service !== "function" || key === undefined) {
    throw new SetupError(`${file ?? "A module"} must have Module("key", { service }) as its default export.`)
  }
  if (Object.values<string>(ContainerRegistrationKeys).includes(key)) {
    throw new SetupError(`A module cannot have the key "${key}": the framework uses it.`)
  }
  const directory = file && dirname(file)
  const name = directory && typeof specifier === "string" ? (isPath(specifier) ? basename(directory) : specifier) : key
  return { key, name, directory, definition: { key, service, loaders, linkable: {} }, options, disable, base }
}

async function importDefinition(
  specifier: string | object,
  base: string,
): Promise<{ exported: unknown; file?: string }> {
  if (typeof specifier !== "string") return { exported: specifier }
  const file = isPath(specifier)
    ? (findSourceFile(resolve(base, specifier, "index")) ?? findSourceFile(resolve(base, specifier)))
    : await resolvePackage(specifier, base)
  if (file === undefined) throw new SetupError(`The config names "${specifier}", which was not found from ${base}.`)
  return { exported: (await importFile(file)).default, file }
}

async function loadProviders({ key, name, options, base }: NamedModule): Promise<LoadedModule["providers"]> {
  const providers: LoadedModule["providers"] = []
  for (const entry of parseSettings(providerEntries, options.providers, `the providers of the ${name} module`)) {
    // A built-in provider is only a name, which its module reads from the options itself.
    if (typeof entry.resolve === "string" && entry.resolve.startsWith(BUILT_IN_PREFIX)) continue
    const { exported, file = "A provider" } = await importDefinition(entry.resolve, base)
    const definition = exported as ProviderDefinition | undefined
    if (definition?.module !== key) {
      throw new SetupError(`${file} must have ModuleProvider("${key}", { services }) as its default export.`)
    }
    providers.push({ id: entry.id, definition, options: entry.options })
  }
  return providers
}

/** The service's models, and any other that a file in `models/` exports. */
async function modelsOf({ definition, directory }: NamedModule): Promise<AnyModel[]> {
  const exported: unknown[] = Object.values(definition.service.models ?? {})
  for (const file of directory ? listSourceFiles(join(directory, "models")) : []) {
    exported.push(...Object.values(await importFile(file)))
  }
  return exported.filter((value): value is AnyModel => value instanceof Model)
}
