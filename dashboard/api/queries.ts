import { keepPreviousData, QueryClient } from "@tanstack/react-query"
import createHooks from "openapi-react-query"
import { ApiError } from "./api-error.js"
import { api, signedInAs } from "./client.js"

const isPassing = (error: unknown): boolean => error instanceof ApiError && (error.status === 0 || error.status > 500)

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may be on this very machine, so the browser's idea of being offline says nothing.
    queries: { networkMode: "always", retry: (failures, error) => failures < 1 && isPassing(error) },
    mutations: { networkMode: "always" },
  },
})

// What one user has seen must not show to the next.
signedInAs.subscribe(() => {
  if (signedInAs.get() === "") queryClient.clear()
})

export const { useQuery: useApi } = createHooks(api)

/** Keeps a list on the screen while its next page or search loads. */
export const KEEP_SHOWING = { placeholderData: keepPreviousData }

/** One write can move a budget, a report and the audit log, so everything on the screen is read again. */
export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries()
}
