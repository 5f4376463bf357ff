import { MedusaError } from "../../framework/index.js"
import { effectiveValues, fieldOf, MAX_LIST_LENGTH, type Values } from "./effective-values.js"
import { itemsAround, MAX_KEY_LENGTH } from "./flat-key.js"
import { isBlank, problemWith } from "./schema/check-value.js"
import type { ConfigSchema } from "./schema/compile-schema.js"

function refuse(givenKey: string, problem: string): never {
  const key = givenKey.slice(0, MAX_KEY_LENGTH)
  throw new MedusaError("invalid_data", `${key}: ${problem}.`, undefined, { details: { key } })
}

/** Refuses, naming the key, a set of values that the schema does not allow. */
export function checkSave(schema: ConfigSchema, values: Values): void {
  for (const [key, value] of values) {
    const field = fieldOf(schema, key) ?? refuse(key, "not a key of the config's schema")
    const problem = problemWith(field.type, value) ?? (field.required && isBlank(value) ? "required" : undefined)
    if (problem !== undefined) refuse(key, problem)
  }

  const defaults = effectiveValues(schema, schema.groups, new Map())
  const knownItems = itemsOf([...defaults.keys(), ...values.keys()])
  for (const key of values.keys()) {
    for (const { list, index } of itemsAround(key)) {
      if (index >= MAX_LIST_LENGTH) refuse(key, `a list holds at most ${MAX_LIST_LENGTH} items`)
      if (values.has(list)) refuse(key, `${list} is also given as empty`)
      if (index > 0 && !knownItems.has(`${list}[${index - 1}]`)) refuse(key, `${list}[${index - 1}] is missing`)
    }
  }

  // A new item of a list brings fields that the caller may have left out.
  for (const [key, value] of effectiveValues(schema, schema.groups, values)) {
    if (!defaults.has(key) && isBlank(value) && fieldOf(schema, key)?.required) refuse(key, "required")
  }
}

export function itemsOf(keys: Iterable<string>): Set<string> {
  return new Set([...keys].flatMap((key) => itemsAround(key).map(({ item }) => item)))
}
