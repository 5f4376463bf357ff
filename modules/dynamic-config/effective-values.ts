import { fieldKeyOf, itemsAround, keyAt, parseKey } from "./flat-key.js"
import { problemWith } from "./schema/check-value.js"
import { partOf } from "./schema/compile-field.js"
import type { ConfigSchema } from "./schema/compile-schema.js"
import type { ConfigField, ConfigGroup, ConfigValueMap } from "./snapshot.js"

export type Values = Map<string, ConfigValueMap[string]>

export const MAX_LIST_LENGTH = 1000

export function fieldOf(schema: ConfigSchema, key: string): ConfigField | undefined {
  return parseKey(key) && schema.fields.get(fieldKeyOf(key))
}

/** Leaves out what another release's schema stored and this one has no field, or another type, for. */
export function usableValues(schema: ConfigSchema, stored: readonly { key: string; value: string }[]): Values {
  const values: Values = new Map()
  for (const { key, value } of stored) {
    const field = fieldOf(schema, key)
    const parsed = parseStored(value) as ConfigValueMap[string]
    const isInRange = itemsAround(key).every(({ index }) => index < MAX_LIST_LENGTH)
    if (field && isInRange && problemWith(field.type, parsed) === undefined) values.set(key, parsed)
  }
  return values
}

function parseStored(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}

/**
 * Saved values over the defaults. A list with anything saved is as long as its highest saved index says.
 * Every empty list is there as `[]`.
 */
export function effectiveValues(schema: ConfigSchema, groups: readonly ConfigGroup[], saved: Values): Values {
  const lengths = new Map<string, number>()
  for (const key of saved.keys()) {
    for (const { list, index } of itemsAround(key)) lengths.set(list, Math.max(lengths.get(list) ?? 0, index + 1))
  }

  const values: Values = new Map()
  function visit(field: ConfigField, indexes: number[], inherited?: unknown): void {
    const key = keyAt(field.key, indexes)
    const seed = inherited ?? schema.seeds.get(field)
    if (field.item) {
      const items = (seed ?? []) as unknown[]
      const length = lengths.get(key) ?? (saved.has(key) ? 0 : items.length)
      if (length === 0) values.set(key, [])
      for (let index = 0; index < length; index++) visit(field.item, [...indexes, index], items[index])
    } else if (field.default_value === null) {
      for (const child of field.children) visit(child, indexes, partOf(seed, child.id))
    } else {
      values.set(key, saved.get(key) ?? (seed as ConfigField["default_value"] | undefined) ?? field.default_value)
    }
  }
  for (const field of groups.flatMap((group) => group.fields)) visit(field, [])
  return values
}
