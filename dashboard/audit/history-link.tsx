import type { ReactNode } from "react"
import { LinkIfAllowed } from "../ui/actions.js"

export function HistoryLink({ id }: { id: string }): ReactNode {
  return (
    <LinkIfAllowed
      label="See who changed it"
      needs="GET /admin/audit-logs"
      to={`/audit-log?resource_id=${id}`}
      orElse={null}
    />
  )
}
