import type { Answer } from "../api/types.js"

export type Snapshot = Answer<"get", "/admin/dynamic-config/configs">
export type Field = Snapshot["groups"][number]["fields"][number]
/** By flat key, such as `home.tiers[0].level`. An empty list is `[]` under the list's own key. */
export type FlatValues = Snapshot["values"]

/** A field's key has `[]` for each list around it. `indexes` fills them in, outermost first. */
export function keyOf({ key }: Field, indexes: readonly number[]): string {
  return indexes.reduce((filled, index) => filled.replace("[]", `[${index}]`), key)
}

function indexIn(list: string, key: string): number | undefined {
  return key.startsWith(`${list}[`) ? Number.parseInt(key.slice(list.length + 1)) : undefined
}

export function lengthOf(values: FlatValues, list: string): number {
  return Object.keys(values).reduce((length, key) => Math.max(length, (indexIn(list, key) ?? -1) + 1), 0)
}

function defaultsOf(field: Field, indexes: readonly number[]): FlatValues {
  if (field.type === "object")
    return Object.assign({}, ...field.children.map((child) => defaultsOf(child, indexes))) as FlatValues
  return { [keyOf(field, indexes)]: field.default_value ?? [] }
}

export function withItemAdded(values: FlatValues, field: Field, indexes: readonly number[]): FlatValues {
  const list = keyOf(field, indexes)
  const { [list]: _emptyMark, ...others } = values
  return field.item ? { ...others, ...defaultsOf(field.item, [...indexes, lengthOf(values, list)]) } : values
}

/** Later items move up. */
export function withItemRemoved(values: FlatValues, list: string, removed: number): FlatValues {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const index = indexIn(list, key)
    if (index === removed) return []
    const isLater = index !== undefined && index > removed
    return [[isLater ? `${list}[${index - 1}]${key.slice(`${list}[${index}]`.length)}` : key, value] as const]
  })
  const rest = Object.fromEntries(entries)
  return lengthOf(rest, list) === 0 ? { ...rest, [list]: [] } : rest
}
