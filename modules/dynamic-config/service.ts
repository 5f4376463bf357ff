import { FeedCache, invalidData, MedusaService, parseSettings, type ModuleDependencies } from "../../framework/index.js"
import { isPlainObject } from "../../framework/records/values.js"
import { checkSave } from "./check-save.js"
import { effectiveValues, usableValues, type Values } from "./effective-values.js"
import { toNested } from "./flat-key.js"
import { ConfigValue } from "./models/config-value.js"
import { planSave } from "./plan-save.js"
import { compileSchema, type ConfigSchema } from "./schema/compile-schema.js"
import { Options } from "./schema/options.js"
import type { ConfigGroup, ConfigValueMap, DynamicConfigSnapshot } from "./snapshot.js"

/** Each save replaces the whole set, so two at once must not mix. Reads do not wait for it. */
const TAKE_TURN = "lock table dynamic_config_value in share row exclusive mode"

interface Views {
  saved: Values
  effective: Values
  storefront: Record<string, unknown>
}

export class DynamicConfigModuleService extends MedusaService({ ConfigValue }, { readOnly: true }) {
  readonly #dependencies: ModuleDependencies
  readonly #schema: ConfigSchema
  readonly #cache: FeedCache<Views>

  constructor(dependencies: ModuleDependencies, options: unknown) {
    super(dependencies)
    const { database, changeFeed } = (this.#dependencies = dependencies)
    this.#schema = compileSchema(parseSettings(Options, options, "its options").configs)
    this.#cache = new FeedCache({ database, changeFeed, topics: ["dynamic_config_value"], maxEntries: 1 })
  }

  listGroups(): ConfigGroup[] {
    return structuredClone(this.#schema.groups)
  }

  /** The defaults, with what is saved over them. */
  async listValues(): Promise<ConfigValueMap> {
    const { saved, effective } = await this.#views()
    return copyOf([...effective].filter(([key, value]) => !Array.isArray(value) || saved.has(key)))
  }

  async getSnapshot(): Promise<DynamicConfigSnapshot> {
    return { groups: this.listGroups(), values: await this.listValues() }
  }

  /** Only what has been saved. */
  async listConfigValuesByKeyPrefix(keyPrefix: string): Promise<ConfigValueMap> {
    return copyOf([...(await this.#views()).saved].filter(([key]) => key.startsWith(keyPrefix)))
  }

  /** The values below a key, defaults included, without that key. A list or a single value keeps its last name. */
  async getNestedConfigByKeyPrefix(keyPrefix: string): Promise<Record<string, unknown>> {
    const prefix = keyPrefix.replace(/\.$/, "")
    const below = [...(await this.#views()).effective].flatMap(([key, value]): [string, unknown][] => {
      if (prefix === "") return [[key, value]]
      if (key.startsWith(`${prefix}.`)) return [[key.slice(prefix.length + 1), value]]
      return key === prefix || key.startsWith(`${prefix}[`) ? [[key.slice(prefix.lastIndexOf(".") + 1), value]] : []
    })
    return toNested(below)
  }

  /** What a storefront may see: the groups that are active and not private, nested. */
  async getStoreConfig(): Promise<Record<string, unknown>> {
    return structuredClone((await this.#views()).storefront)
  }

  /** Makes `values` all that is saved: a key that is left out goes back to its default. */
  async saveValues(values: ConfigValueMap): Promise<void> {
    await this.replaceValues(values)
  }

  /** @internal Like `saveValues`, and answers with what was saved before, and what is in effect before and after. */
  async replaceValues(given: ConfigValueMap): Promise<Record<"replaced" | "before" | "after", ConfigValueMap>> {
    if (!isPlainObject(given)) throw invalidData("values: expected an object of flat keys.")
    const values: Values = new Map(Object.entries(given))
    const schema = this.#schema
    checkSave(schema, values)
    const { database, repositoryOf } = this.#dependencies
    const repository = repositoryOf(ConfigValue)
    return database.transaction(async () => {
      await database.query(TAKE_TURN)
      const stored = await repository.list()
      const { creates, updates, deletes } = planSave(schema, stored, values)
      await repository.delete(deletes)
      await repository.update(updates)
      await repository.insert(creates)
      const replaced = usableValues(schema, stored)
      const inEffect = (saved: Values): ConfigValueMap => copyOf(effectiveValues(schema, schema.groups, saved))
      return { replaced: copyOf(replaced), before: inEffect(replaced), after: inEffect(values) }
    })
  }

  #views(): Promise<Views> {
    const schema = this.#schema
    return this.#cache.get("all", async () => {
      const saved = usableValues(schema, await this.listConfigValues())
      const publicGroups = schema.groups.filter((group) => group.active && !group.private)
      return {
        saved,
        effective: effectiveValues(schema, schema.groups, saved),
        storefront: toNested(effectiveValues(schema, publicGroups, saved)),
      }
    })
  }
}

function copyOf(values: Iterable<[string, ConfigValueMap[string]]>): ConfigValueMap {
  return structuredClone(Object.fromEntries(values))
}
