import { SetupError } from "../../../framework/index.js"
import { isPlainObject } from "../../../framework/records/values.js"
import type { ConfigField, FieldType, Scalar } from "../snapshot.js"
import { isBlank, problemWith } from "./check-value.js"
import type { FieldInput } from "./options.js"

/** The default that the options give a field: for an object or a list, the whole of it. */
export type Seeds = Map<ConfigField, unknown>

const FALLBACKS: Partial<Record<FieldType, Scalar>> = {
  "short-text": "",
  "long-text": "",
  file: "",
  number: 0,
  boolean: false,
}

export function humanize(id: string): string {
  const words = id.replace(/([a-z\d])([A-Z])/g, "$1 $2").split(/[\s._-]+/)
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(" ")
}

export function idOf({ id, key, title }: FieldInput, position: number): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu)
  return id ?? key ?? words?.join("-") ?? `field-${position + 1}`
}

/** What an object's or a list's default says about one of its children. */
export function partOf(seed: unknown, id: string): unknown {
  return isPlainObject(seed) && Object.hasOwn(seed, id) ? seed[id] : undefined
}

function inferType(input: FieldInput, example: unknown): FieldType {
  if (input.itemType || Array.isArray(example)) return "array"
  if (input.children || isPlainObject(example)) return "object"
  if (typeof example === "number") return "number"
  return typeof example === "boolean" ? "boolean" : "short-text"
}

/** `inherited` is an example of its value from a parent's default, from which a missing type is inferred. */
export function compileField(
  input: FieldInput,
  id: string,
  key: string,
  seeds: Seeds,
  inherited?: unknown,
): ConfigField {
  const seed = input.value ?? input.defaultValue ?? input.default_value
  const example = inherited ?? seed
  const type = input.type ?? inferType(input, example)
  const fallback = FALLBACKS[type]
  const field: ConfigField = {
    id,
    key,
    title: input.title ?? humanize(id),
    description: input.description ?? null,
    helper: input.helper ?? null,
    type,
    // A text that starts out blank cannot be required unasked, or the defaults themselves could not be saved.
    required: input.required ?? (fallback !== undefined && !isBlank(example ?? fallback)),
    default_value: fallback === undefined ? null : ((seed as Scalar | undefined) ?? fallback),
    children: [],
    item: null,
  }
  if (type === "object") {
    const children = input.children ?? Object.keys(isPlainObject(example) ? example : {}).map((name) => ({ id: name }))
    field.children = compileChildren(children, key, seeds, example)
  } else if (type === "array") {
    const item = { type: input.itemType, children: input.children, title: field.title }
    field.item = compileField(item, "item", `${key}[]`, seeds, Array.isArray(example) ? example[0] : undefined)
  }
  checkSeed(field, seed)
  seeds.set(field, seed)
  return field
}

export function compileChildren(
  inputs: FieldInput[],
  parentKey: string,
  seeds: Seeds,
  example?: unknown,
): ConfigField[] {
  return inputs.map((input, position) => {
    const id = idOf(input, position)
    const ownKey = parentKey.includes("[]") ? undefined : input.key
    return compileField(input, id, ownKey ?? `${parentKey}.${input.key ?? id}`, seeds, partOf(example, id))
  })
}

function checkSeed(field: ConfigField, seed: unknown): void {
  if (seed === undefined || seed === null) return
  const refuse = (problem: string): never => {
    throw new SetupError(`The default of ${field.key} is wrong: ${problem}.`)
  }
  if (field.item) {
    for (const item of Array.isArray(seed) ? seed : refuse("expected a list")) checkSeed(field.item, item)
  } else if (field.type === "object") {
    for (const [id, part] of Object.entries(isPlainObject(seed) ? seed : refuse("expected an object"))) {
      checkSeed(field.children.find((child) => child.id === id) ?? refuse(`it has no field "${id}"`), part)
    }
  } else {
    const problem = problemWith(field.type, seed)
    if (problem !== undefined) refuse(problem)
  }
}
