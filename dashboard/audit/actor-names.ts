import { useApi } from "../api/queries.js"
import { useSession } from "../session/session.js"
import type { Entry } from "./entry.js"

/** Names the actors of these entries, as far as the user may see them. A deleted one keeps its id. */
export function useActorNames(entries: Entry[]): (entry: Entry) => string {
  const { can } = useSession()
  const id = [...new Set(entries.flatMap(({ actor_id }) => actor_id ?? []))]
  const params = { query: { id } }
  const users = useApi("get", "/admin/users", { params }, { enabled: id.length > 0 && can("GET /admin/users") })
  const keys = useApi("get", "/admin/api-keys", { params }, { enabled: id.length > 0 && can("GET /admin/api-keys") })
  const names = new Map([
    ...(users.data?.users ?? []).map((user) => [user.id, user.email] as const),
    ...(keys.data?.api_keys ?? []).map((key) => [key.id, `${key.title} (key)`] as const),
  ])
  return ({ actor_id }) => (actor_id === null ? "A command or script" : (names.get(actor_id) ?? actor_id))
}
