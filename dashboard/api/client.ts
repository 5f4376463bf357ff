import createClient from "openapi-fetch"
import { createSavedStore } from "../store.js"
import { ApiError, errorOf } from "./api-error.js"
import type { paths } from "./openapi.generated.js"
import { noteServerTime } from "./server-clock.js"

/** Where the suite's router is mounted: empty, unless a host app put it under a path. */
export const API_ROOT = document.querySelector<HTMLMetaElement>('meta[name="api-root"]')?.content ?? ""

/** Scripts cannot see the session cookie, so this notes whether there is one to try. Empty when signed out. */
export const signedInAs = createSavedStore("signed-in")

export const api = createClient<paths>({ baseUrl: API_ROOT })

api.use({
  async onResponse({ response }) {
    noteServerTime(response)
    if (response.ok) return
    if (response.status === 401) signedInAs.set("")
    throw await errorOf(response)
  },
  onError: () => new ApiError(0, "The server cannot be reached. Check your connection and try again."),
})

/** A refusal has been thrown by the time a call resolves, so its data is there. */
export async function dataOf<Data>(call: Promise<{ data?: Data }>): Promise<Data> {
  return (await call).data as Data
}

/** The options of a call to a route that takes an `id` in its path. */
export function byId(id: string): { params: { path: { id: string } } } {
  return { params: { path: { id } } }
}
