export interface GuardedRoute {
  method: string
  pattern: string
  /** `resource:action`, or `authenticated`. */
  permission: string
}

export interface NamedGrant {
  kind: "name"
  text: string
  resource: string
  action: string
}

export interface RouteGrant {
  kind: "route"
  text: string
  /** Left out, every method. */
  method: string | undefined
  /** Starts with `/admin`. Before a final `*`, it ends in a slash. */
  path: string
  coversLongerPaths: boolean
}

export type Grant = NamedGrant | RouteGrant

export const EVERYTHING = "*:*"

const NAME = /^(\*|[a-z][a-z\d_-]*):(\*|[a-z][a-z\d_-]*)$/
const ROUTE = /^(?:(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) )?((?:\/(?::\w+\+?|[^\s/:*?#]+))*)(\/\*)?$/

/** Routing ignores case, and what a parameter is called is no part of a URL. */
function comparable(pattern: string): string {
  return pattern.toLowerCase().replace(/\/:\w+/g, "/:")
}

export function parseGrant(text: string): Grant | undefined {
  const [, resource, action] = NAME.exec(text) ?? []
  if (resource !== undefined && action !== undefined) return { kind: "name", text, resource, action }
  const [, method, path = "", star] = ROUTE.exec(text) ?? []
  if (path === "" && star === undefined) return undefined
  const coversLongerPaths = star !== undefined
  const fullPath = comparable(`/admin${path}${coversLongerPaths ? "/" : ""}`)
  return { kind: "route", text, method, path: fullPath, coversLongerPaths }
}

/** Whether the held name is equal to the wanted one, or wider. */
export function coversName(held: NamedGrant, wanted: NamedGrant): boolean {
  // Unused codes are as good as money, so reading everything stops short of them.
  if (held.text === "*:read" && wanted.resource === "promotion_code") return false
  return [wanted.resource, "*"].includes(held.resource) && [wanted.action, "*"].includes(held.action)
}

export function namesRoute(grant: RouteGrant, { method, pattern }: GuardedRoute): boolean {
  if ((grant.method ?? method) !== method) return false
  return grant.coversLongerPaths ? comparable(pattern).startsWith(grant.path) : comparable(pattern) === grant.path
}

/** A route that declares no permission of its own is out of every pattern's reach. */
export function coversRoute(grant: RouteGrant, route: GuardedRoute): boolean {
  return route.permission !== EVERYTHING && namesRoute(grant, route)
}
