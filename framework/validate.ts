import type { z } from "zod"
import { invalidData } from "./errors.js"

type Issue = z.core.$ZodIssue
const MAX_ISSUES_SHOWN = 5
const MAX_NAME_LENGTH = 80

export function pathText(path: readonly PropertyKey[]): string {
  const parts = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, MAX_NAME_LENGTH)}`))
  return parts.join("").replace(/^\./, "")
}

function describe(issue: Issue, prefix: readonly PropertyKey[], whole: string): string[] {
  const path = [...prefix, ...issue.path]
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => `${pathText([...path, key])}: not a known field. Remove it`)
  }
  if (issue.code === "invalid_union") {
    // Of the alternatives, the one whose type fitted says what is really wrong.
    const fitsType = (issues: Issue[]): boolean =>
      !issues.some((one) => one.code === "invalid_type" && one.path.length === 0)
    const closest = issue.errors.find(fitsType) ?? issue.errors[0]
    if (closest) return closest.flatMap((one) => describe(one, path, whole))
  }
  const isMissing = issue.code === "invalid_type" && issue.message.endsWith("received undefined")
  return [`${pathText(path) || whole}: ${isMissing ? "required" : issue.message.replace(/^Invalid input: |\.$/g, "")}`]
}

/** One line that names each wrong field. `whole` names the value itself, such as "body". */
export function describeIssues(error: z.ZodError, whole: string): string {
  const lines = error.issues.slice(0, MAX_ISSUES_SHOWN).flatMap((issue) => describe(issue, [], whole))
  const isCut = lines.length > MAX_ISSUES_SHOWN || error.issues.length > MAX_ISSUES_SHOWN
  return `${lines.slice(0, MAX_ISSUES_SHOWN).join("; ")}${isCut ? "; and more" : ""}.`
}

/** Parses a caller's input, or refuses it with a 400 that names each wrong field. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, whole: string): z.output<Schema> {
  const parsed = schema.safeParse(value)
  if (parsed.success) return parsed.data
  throw invalidData(describeIssues(parsed.error, whole))
}
