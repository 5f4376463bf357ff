import type { Answer } from "../api/types.js"
import { humanize } from "../format/words.js"

export type Entry = Answer<"get", "/admin/audit-logs">["audit_logs"][number]

export function titleOf({ resource, action }: Entry): string {
  return `${humanize(resource)}: ${action.replaceAll("_", " ")}`
}

/** Only an entry that holds the record's name can show it. Any other shows the id. */
export function recordNameOf({ before, after, resource_id }: Entry): string {
  const { code, name, title, email } = (after ?? before ?? {}) as Record<string, unknown>
  return [code, name, title, email].find((text) => typeof text === "string") ?? resource_id
}
