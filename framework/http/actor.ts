/** `resource:action`, such as `promotion:read`. */
export type Permission = `${string}:${string}`

/** A declared route, as grants see it. `pattern` is like `/admin/promotions/:id`. */
export interface RouteIdentity {
  method: string
  pattern: string
  permission: Permission
}

/** Who is calling. A request's scope holds it under `actor`. */
export interface Actor {
  readonly id: string
  readonly type: "user" | "api_key" | "publishable_key"
  /** For a publishable key, its sales channels. */
  readonly salesChannelIds?: readonly string[]
  /** Whether a named grant covers the permission. */
  can(permission: Permission): boolean
  /** Whether a named grant or a route pattern covers the route. */
  canCall(route: RouteIdentity): boolean
}
