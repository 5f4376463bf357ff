import { SetupError } from "../../../framework/index.js"
import { parseKey } from "../flat-key.js"
import type { ConfigField, ConfigGroup } from "../snapshot.js"
import { compileChildren, compileField, humanize, idOf, type Seeds } from "./compile-field.js"
import type { ConfigInput } from "./options.js"

export interface ConfigSchema {
  groups: ConfigGroup[]
  /** Every field that can hold a value: all but the objects. */
  fields: ReadonlyMap<string, ConfigField>
  seeds: Seeds
}

export function compileSchema(configs: readonly ConfigInput[]): ConfigSchema {
  const seeds: Seeds = new Map()
  const ids = new Set<string>()
  const groups = configs.map((config, position): ConfigGroup => {
    const id = idOf(config, position)
    if (ids.has(id)) throw new SetupError(`Two groups have the id "${id}".`)
    ids.add(id)
    return {
      id,
      title: config.title ?? humanize(id),
      description: config.description ?? null,
      active: config.active ?? true,
      private: config.private ?? false,
      fields: config.structure
        ? compileChildren(config.structure, config.key ?? id, seeds)
        : [compileField(config, id, config.key ?? id, seeds)],
    }
  })

  const fields = new Map<string, ConfigField>()
  for (const field of seeds.keys()) {
    if (field.type === "object") continue
    if (fields.has(field.key)) throw new SetupError(`Two fields have the key "${field.key}".`)
    if (!parseKey(field.key.replaceAll("[]", "[0]"))) throw new SetupError(`"${field.key}" cannot be a key.`)
    fields.set(field.key, field)
  }
  refuseKeysInsideValues(fields)
  return { groups, fields, seeds }
}

/** `a.b` and `a.b.c` cannot both be in one nested object. */
function refuseKeysInsideValues(fields: ConfigSchema["fields"]): void {
  for (const key of fields.keys()) {
    for (const dot of key.matchAll(/\./g)) {
      const outer = key.slice(0, dot.index)
      if (fields.has(outer)) throw new SetupError(`The key "${key}" lies inside "${outer}", which is not an object.`)
    }
  }
}
