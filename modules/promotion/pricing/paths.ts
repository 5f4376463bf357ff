export type Value = string | number | boolean

/** Every value at a dotted path. Arrays are crossed, only own properties are read, and an object is not a value. */
export function valuesAt(subject: unknown, path: readonly string[]): Value[] {
  const values: Value[] = []
  collect(subject, path, 0, values)
  return values
}

function collect(node: unknown, path: readonly string[], depth: number, values: Value[]): void {
  const key = path[depth]
  if (Array.isArray(node)) {
    for (const member of node) collect(member, path, depth, values)
  } else if (key === undefined) {
    if (typeof node === "string" || typeof node === "number" || typeof node === "boolean") values.push(node)
  } else if (typeof node === "object" && node !== null && Object.hasOwn(node, key)) {
    collect((node as Record<string, unknown>)[key], path, depth + 1, values)
  }
}
