import { useApi } from "../api/queries.js"
import { useSession } from "../session/session.js"

/** By id. Empty for a user who may not list them. */
export function useChannelNames(): Map<string, string> {
  const enabled = useSession().can("GET /admin/sales-channels")
  const { data } = useApi(
    "get",
    "/admin/sales-channels",
    { params: { query: { limit: "10000", order: "name" } } },
    { enabled },
  )
  return new Map(data?.sales_channels.map(({ id, name }) => [id, name]))
}

/** Options for a select. A chosen id that has no name, such as a deleted channel's, stays among them. */
export function choicesOf(names: Map<string, string>, chosen: string[] = []): { value: string; label: string }[] {
  return [...new Set([...names.keys(), ...chosen])].map((value) => ({ value, label: names.get(value) ?? value }))
}
