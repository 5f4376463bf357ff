export type JsonObject = Record<string, unknown>

/** Empty text is an empty object. Undefined when the text is anything but a JSON object. */
export function parseObject(text: string): JsonObject | undefined {
  if (text.trim() === "") return {}
  try {
    const value: unknown = JSON.parse(text)
    return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as JsonObject) : undefined
  } catch {
    return undefined
  }
}

export function checkObject(text: string): string | null {
  return parseObject(text) ? null : 'Must be a JSON object, such as {"name": "value"}.'
}

export function textOfObject(value: JsonObject | null): string {
  return value && Object.keys(value).length > 0 ? JSON.stringify(value, null, 2) : ""
}

/** The API merges metadata, and removes a key that is set to empty text. */
export function metadataChange(before: string, after: string): JsonObject | undefined {
  if (before === after) return undefined
  const removals = Object.keys(parseObject(before) ?? {}).map((key) => [key, ""] as const)
  return { ...Object.fromEntries(removals), ...parseObject(after) }
}
