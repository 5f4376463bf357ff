import { useSearchParams } from "wouter"

export interface ListState {
  /** The paging, as the API takes it. */
  page: { limit: string; offset: string }
  /** The paging with the search and the order. */
  query: { limit: string; offset: string; order: string; q: string | undefined }
  isFiltered: boolean
  get: (name: string) => string | undefined
  set: (name: string, value: string | null) => void
  clear: () => void
}

/** A list's search, filters, order and page live in the address, so that it can be shared and gone back to. */
export function useListState(pageSize = 20): ListState {
  const [params, setParams] = useSearchParams()
  const get = (name: string): string | undefined => params.get(name) ?? undefined
  const page = { limit: String(pageSize), offset: /^\d{1,9}$/.exec(get("offset") ?? "")?.[0] ?? "0" }
  return {
    page,
    query: { ...page, order: get("order") ?? "-created_at", q: get("q") },
    isFiltered: [...params.keys()].some((name) => name !== "order"),
    get,
    set(name, value) {
      const next = new URLSearchParams(location.search)
      next.delete("offset")
      if (value) next.set(name, value)
      else next.delete(name)
      setParams(next, { replace: true })
    },
    clear: () => setParams({}, { replace: true }),
  }
}
