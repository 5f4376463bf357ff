import { createContext, use } from "react"
import { api, dataOf, signedInAs } from "../api/client.js"
import type { Operation, User } from "../api/types.js"

export interface Session {
  user: User
  /** Whether the user may call a route. The API decides; this only spares them controls that would be refused. */
  can: (operation: Operation) => boolean
  /** As their roles spell them, such as `promotion:*`. */
  grants: string[]
}

export const SessionContext = createContext<Session | null>(null)

export function useSession(): Session {
  const session = use(SessionContext)
  if (!session) throw new Error("Only pages behind the login have a session.")
  return session
}

/** Trades a token for a cookie that scripts cannot read. The token is kept nowhere. */
export async function openSession(token: string): Promise<void> {
  await api.POST("/auth/session", { headers: { Authorization: `Bearer ${token}` } })
}

export async function signIn(credentials: { email: string; password: string }): Promise<void> {
  const { token } = await dataOf(api.POST("/auth/user/emailpass", { body: credentials }))
  await openSession(token)
  signedInAs.set(credentials.email)
}

export async function signOut(): Promise<void> {
  await api.DELETE("/auth/session")
  signedInAs.set("")
}
