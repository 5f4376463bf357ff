import type { MedusaNextFunction, MedusaRequest, MedusaResponse } from "./request.js"

interface MiddlewareShape {
  // A method's parameters are compared loosely, so a handler may ask for an authenticated request.
  run(req: MedusaRequest, res: MedusaResponse, next: MedusaNextFunction): unknown
}
export type Middleware = MiddlewareShape["run"]

export interface MiddlewareRoute {
  /** A path in which `:name` is one segment and `*` is anything, or a regular expression. */
  matcher: string | RegExp
  /** By default, all. */
  methods?: readonly string[]
  middlewares: readonly Middleware[]
}

export interface MiddlewaresConfig {
  routes: readonly MiddlewareRoute[]
}

/** The default export of `api/middlewares.ts`. These run after the guard and validation, before the handler. */
export function defineMiddlewares(config: MiddlewaresConfig | readonly MiddlewareRoute[]): MiddlewaresConfig {
  return "routes" in config ? config : { routes: config }
}

export type MiddlewareFinder = (method: string, path: string) => Middleware[]

export function middlewareFinder(routes: readonly MiddlewareRoute[]): MiddlewareFinder {
  const compiled = routes.map(({ matcher, methods, middlewares }) => ({
    pattern: typeof matcher === "string" ? patternOf(matcher) : matcher,
    methods: methods?.map((method) => method.toUpperCase()),
    middlewares,
  }))
  return (method, path) =>
    compiled
      .filter(({ methods }) => !methods || methods.includes(method) || methods.includes("ALL"))
      .filter(({ pattern }) => path.search(pattern) >= 0)
      .flatMap(({ middlewares }) => middlewares)
}

function patternOf(matcher: string): RegExp {
  const source = matcher.replace(/\/$/, "").replace(/\/\*$|\*|:\w+|[^\w/-]/g, (token) => {
    if (token === "/*") return "(/.*)?"
    if (token === "*") return ".*"
    return token.length > 1 ? "[^/]+" : `\\${token}`
  })
  return new RegExp(`^${source}/?$`, "is")
}
