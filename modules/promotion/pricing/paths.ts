export type Value = string | number | boolean

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
/** Longer than any number that JSON carries, written out in full. */
const MAX_NUMBER_LENGTH = 400

/** `NaN`, which fails every comparison, for all but numbers and numeric text. */
export function asNumber(value: Value): number {
  if (typeof value === "number") return value
  const isNumeric = typeof value === "string" && value.length <= MAX_NUMBER_LENGTH && DECIMAL.test(value.trim())
  return isNumeric ? Number(value) : NaN
}

/** Every value at a dotted path. Arrays are crossed, only own properties are read, and an object is not a value. */
export function valuesAt(subject: unknown, path: readonly string[]): Value[] {
  const values: Value[] = []
  collectValues(subject, path, values)
  return values
}

/** Adds those values to `values`, and answers how many steps that took. */
export function collectValues(node: unknown, path: readonly string[], values: Value[], depth = 0): number {
  const key = path[depth]
  let steps = 1
  if (Array.isArray(node)) {
    for (const member of node) steps += collectValues(member, path, values, depth)
  } else if (key === undefined) {
    if (typeof node === "string" || typeof node === "number" || typeof node === "boolean") values.push(node)
  } else if (typeof node === "object" && node !== null && Object.hasOwn(node, key)) {
    steps += collectValues((node as Record<string, unknown>)[key], path, values, depth + 1)
  }
  return steps
}
