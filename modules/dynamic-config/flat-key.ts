export type KeySegment = string | number

export const MAX_KEY_LENGTH = 500
const PART = /^([^.[\]\p{Cc}\p{Cs}]+)((?:\[(?:0|[1-9]\d{0,8})\])*)$/u
const RESERVED = new Set(["__proto__", "constructor", "prototype"])

/** `home.rules[0].level` is `["home", "rules", 0, "level"]`. Each path has one spelling; other text has no path. */
export function parseKey(key: string): KeySegment[] | undefined {
  if (key.length > MAX_KEY_LENGTH) return undefined
  const segments: KeySegment[] = []
  for (const part of key.split(".")) {
    const [, name, indexes = ""] = PART.exec(part) ?? []
    if (name === undefined || RESERVED.has(name)) return undefined
    segments.push(name, ...(indexes.match(/\d+/g) ?? []).map(Number))
  }
  return segments
}

/** The key of the field that a value belongs to: `rules[3].level` belongs to `rules[].level`. */
export function fieldKeyOf(key: string): string {
  return key.replace(/\[\d+\]/g, "[]")
}

/** The inverse of `fieldKeyOf`. */
export function keyAt(fieldKey: string, indexes: readonly number[]): string {
  return indexes.reduce((key, index) => key.replace("[]", `[${index}]`), fieldKey)
}

/** The list items that a key lies in, outermost first. */
export function itemsAround(key: string): { list: string; index: number; item: string }[] {
  return [...key.matchAll(/\[(\d+)\]/g)].map((match) => ({
    list: key.slice(0, match.index),
    index: Number(match[1]),
    item: key.slice(0, match.index + match[0].length),
  }))
}

export function toNested(values: Iterable<[key: string, value: unknown]>): Record<string, unknown> {
  const root: Record<KeySegment, unknown> = {}
  for (const [key, value] of values) {
    let parent = root
    parseKey(key)?.forEach((segment, at, segments) => {
      const next = segments[at + 1]
      if (next === undefined) parent[segment] = Array.isArray(value) ? [] : value
      else if (!Object.hasOwn(parent, segment)) parent[segment] = typeof next === "number" ? [] : {}
      parent = parent[segment] as typeof root
    })
  }
  return root
}
