export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

/** `api_key` becomes "API key". */
export function humanize(name: string): string {
  return capitalize(name.replaceAll(/[_-]/g, " ").replace(/\bapi\b/, "API"))
}

export function listOf(items: readonly string[], joiner: "and" | "or"): string {
  return new Intl.ListFormat("en-GB", { type: joiner === "and" ? "conjunction" : "disjunction" }).format(items)
}

export function textOrNull(text: string): string | null {
  return text.trim() === "" ? null : text
}
