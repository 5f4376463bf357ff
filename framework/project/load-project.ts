import { existsSync, readdirSync } from "node:fs"
import { join, resolve } from "node:path"
import { parseConfig, type ConfigInput, type ProjectConfig } from "../config/define-config.js"
import { loadEnvFile } from "../config/environment.js"
import { SetupError } from "../errors.js"
import { LinkDefinition } from "../links/define-link.js"
import { Catalog } from "./catalog.js"
import { findSourceFile, importFile, listSourceFiles } from "./import-file.js"
import { loadModules, type LoadedModule, type ModuleEntry } from "./load-modules.js"
import { isSuite, pluginName, pluginRoot, sourceAt, SUITE, type Source } from "./sources.js"

/** Everything that an app is made of, read from disk. Loading it touches no database. */
export interface Project {
  directory: string
  config: ProjectConfig
  /** The suite, then each plugin, then the project. */
  sources: Source[]
  modules: LoadedModule[]
  disabledModules: string[]
  links: LinkDefinition[]
  catalog: Catalog
}

export interface ProjectOptions {
  /** The project's folder. By default the working directory. */
  directory?: string
  /** Used in place of the project's config file. */
  config?: ConfigInput
}

export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  const directory = resolve(options.directory ?? ".")
  if (!existsSync(directory)) throw new SetupError(`The project folder ${directory} does not exist.`)
  loadEnvFile(directory)
  const suiteConfig = (await configIn(SUITE.directory)) ?? parseConfig({}, "the defaults")
  const ownFile = isSuite(directory) ? undefined : await configIn(directory)
  const config = options.config
    ? parseConfig(options.config, "the config")
    : (ownFile ?? parseConfig({}, "the defaults"))

  const sources = [SUITE]
  const entries: ModuleEntry[] = suiteConfig.modules.map((entry) => ({ ...entry, base: SUITE.directory }))
  for (const plugin of config.plugins) {
    const root = plugin.resolve === "medusa-like" ? SUITE.directory : pluginRoot(plugin.resolve, directory)
    if (isSuite(root)) continue
    const source = sourceAt(pluginName(root), root)
    if ([...sources, { name: "app" }].some(({ name }) => name === source.name)) {
      throw new SetupError(`The plugin name "${source.name}" is taken. List each plugin once, under a name of its own.`)
    }
    sources.push(source)
    entries.push(...(await pluginModules(source, plugin.options)))
  }
  // A host app that only embeds the suite has no config file, and its own api/ or jobs/ are not ours to load.
  if (!isSuite(directory) && (ownFile ?? options.directory) !== undefined) sources.push(sourceAt("app", directory))
  entries.push(...config.modules.map((entry) => ({ ...entry, base: directory })))

  const { modules, disabled } = await loadModules(entries)
  const links = await loadLinks(sources, modules, disabled)
  return { directory, config, sources, modules, disabledModules: disabled, links, catalog: new Catalog(modules, links) }
}

/** The source files in one of the standard folders, such as `subscribers`, of the suite, the plugins and the project. */
export function sourceFilesIn(sources: readonly Source[], folder: string): string[] {
  return sources.flatMap(({ directory }) => listSourceFiles(join(directory, folder)))
}

async function configIn(directory: string): Promise<ProjectConfig | undefined> {
  const file = findSourceFile(join(directory, "medusa-like.config"))
  if (file === undefined) return undefined
  const loaded = await importFile(file)
  // Medusa's config files import like an ES module, and then assign `module.exports`.
  const isAssigned = !(Symbol.toStringTag in loaded || "__esModule" in loaded) && Object.keys(loaded).length > 0
  const exported = isAssigned ? (loaded.default ?? loaded) : loaded.default
  if (exported === undefined) throw new SetupError(`${file} must have defineConfig({ … }) as its default export.`)
  return parseConfig(exported, file)
}

/** Every module of a plugin runs, with the plugin's options. */
async function pluginModules(source: Source, options: Record<string, unknown>): Promise<ModuleEntry[]> {
  const base = join(source.directory, "modules")
  const entries: ModuleEntry[] = []
  for (const folder of existsSync(base) ? readdirSync(base).sort() : []) {
    const file = folder.includes(".") ? undefined : findSourceFile(join(base, folder, "index"))
    const exported = file === undefined ? undefined : ((await importFile(file)).default as object | undefined)
    if (exported && "service" in exported) entries.push({ resolve: `./${folder}`, options, disable: false, base })
  }
  return entries
}

async function loadLinks(sources: Source[], modules: LoadedModule[], disabled: string[]): Promise<LinkDefinition[]> {
  const links = new Set<LinkDefinition>()
  for (const file of sourceFilesIn(sources, "links")) {
    const link = (await importFile(file)).default
    if (!(link instanceof LinkDefinition))
      throw new SetupError(`${file} must have defineLink(…) as its default export.`)
    if (link.sides.some((side) => disabled.includes(side.module))) continue
    const missing = link.sides.find((side) => !modules.some(({ key }) => key === side.module))
    if (missing)
      throw new SetupError(`${file} links to the module "${missing.module}", which the config does not list.`)
    links.add(link)
  }
  return [...links]
}
