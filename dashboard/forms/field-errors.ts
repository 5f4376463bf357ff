import { capitalize } from "../format/words.js"

export interface PlacedErrors {
  /** By the field's dotted path. */
  fields: Record<string, string>
  /** What belongs to no field on the screen. */
  rest: string
}

/** `rules[0].values` becomes `rules.0.values`. */
export function dottedPathOf(path: string): string {
  return path.replaceAll(/\[(\d+)\]/g, ".$1")
}

/**
 * Splits a refusal such as `code: required; rules[0].values: must be numbers.` among the fields that it names.
 * `fieldFor` gives the form's field for one of the API's paths, if it has one.
 */
export function placeErrors(message: string, fieldFor: (path: string) => string | undefined): PlacedErrors {
  const fields = new Map<string, string>()
  const rest: string[] = []
  for (const part of message.split(/; (?=[\w.[\]-]+: |and more\.$)/)) {
    const [, path = "", problem = ""] = /^([\w.[\]-]+): (.+)$/s.exec(part) ?? []
    const field = path === "" ? undefined : fieldFor(dottedPathOf(path))
    if (field === undefined) rest.push(part)
    else if (!fields.has(field)) fields.set(field, capitalize(problem.replace(/\.?$/, ".")))
  }
  return { fields: Object.fromEntries(fields), rest: rest.join("; ") }
}
