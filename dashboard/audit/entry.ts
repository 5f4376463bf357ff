import type { Answer } from "../api/types.js"
import { humanize } from "../format/words.js"

export type Entry = Answer<"get", "/admin/audit-logs">["audit_logs"][number]

export function titleOf({ resource, action }: Entry): string {
  return `${humanize(resource)}: ${action.replaceAll("_", " ")}`
}
