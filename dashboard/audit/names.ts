import { useQuery } from "@tanstack/react-query"
import { api, dataOf } from "../api/client.js"
import { useSession, type Session } from "../session/session.js"
import type { Entry } from "./entry.js"

const LISTS = {
  user_: "/admin/users",
  apk_: "/admin/api-keys",
  role_: "/admin/roles",
  sc_: "/admin/sales-channels",
  promo_: "/admin/promotions",
  procamp_: "/admin/campaigns",
} as const

export function nameIn(record: unknown): string | undefined {
  const { code, name, title, email } = (record ?? {}) as Record<string, unknown>
  return [code, name, title, email].find((text) => typeof text === "string")
}

async function readNames(ids: string[], can: Session["can"]): Promise<Map<string, string | undefined>> {
  const reads = Object.entries(LISTS).map(async ([prefix, path]) => {
    const id = ids.filter((each) => each.startsWith(prefix))
    if (id.length === 0 || !can(`GET ${path}`)) return []
    const query = { id, fields: "code,name,title,email", limit: String(id.length) }
    const answer = await dataOf(api.GET(path, { params: { query } }))
    return Object.values(answer).filter(Array.isArray).flat() as { id: string }[]
  })
  return new Map((await Promise.all(reads)).flat().map((record) => [record.id, nameIn(record)]))
}

/** Today's names of the actors and records in these entries, where they still exist and the user may see them. */
export function useNames(entries: Entry[]): Map<string, string | undefined> | undefined {
  const { can } = useSession()
  const ids = [...new Set(entries.flatMap(({ actor_id, resource_id }) => [actor_id ?? resource_id, resource_id]))]
  return useQuery({ queryKey: ["names", ids], queryFn: () => readNames(ids, can) }).data
}
