import { SetupError } from "../errors.js"
import type { Access, RouteDefinition } from "./define-route.js"

export type Area = "admin" | "store" | "auth"

export interface DeclaredRoute {
  method: string
  /** Like `/admin/promotions/:id`. A last segment like `:path+` takes all that remain. */
  pattern: string
  permission: Access
  definition: RouteDefinition
  /** A plain `(req, res)` function: nothing is validated for it, and it answers by itself. */
  isPlain: boolean
  file: string
}

export interface RouteMatch {
  route: DeclaredRoute
  params: Record<string, string>
  /** The path as the route spells it, whatever case and escapes the caller used. */
  path: string
}

interface Node {
  literals: Map<string, Node>
  parameter?: Node
  rest?: Node
  routes: Map<string, DeclaredRoute>
}

const newNode = (): Node => ({ literals: new Map(), routes: new Map() })

export function areaOf(segments: readonly string[]): Area | undefined {
  const first = segments[0]?.toLowerCase()
  return first === "admin" || first === "store" || first === "auth" ? first : undefined
}

export function segmentsOfPattern(pattern: string): string[] {
  return pattern.split("/").filter(Boolean)
}

/** Every route of an app. Finding one takes the same time however many there are. */
export class RouteTable {
  readonly #root = newNode()
  readonly #segments = new Map<DeclaredRoute, string[]>()

  get routes(): DeclaredRoute[] {
    return [...this.#segments.keys()]
  }

  add(route: DeclaredRoute): void {
    const segments = segmentsOfPattern(route.pattern)
    let node = this.#root
    for (const segment of segments) {
      if (isRest(segment) && segment !== segments.at(-1)) {
        throw new SetupError(`${route.file}: a [...name] folder takes the rest of the path, so it must come last.`)
      }
      node = childOf(node, segment)
    }
    const earlier = node.routes.get(route.method)
    if (earlier) {
      throw new SetupError(
        `The route ${route.method} ${route.pattern} is defined twice: in ${earlier.file} and ${route.file}.`,
      )
    }
    node.routes.set(route.method, route)
    this.#segments.set(route, segments)
  }

  match(method: string, segments: readonly string[]): RouteMatch | undefined {
    // Under a guarded area, a top-level parameter route must not catch what the area's own routes do not.
    const area = areaOf(segments)
    const start = area ? this.#root.literals.get(area) : this.#root
    const route = start && find(start, method, segments, area ? 1 : 0)
    if (!route) return undefined
    const params: Record<string, string> = {}
    const spelled = (this.#segments.get(route) ?? []).map((segment, at) => {
      if (!segment.startsWith(":")) return segment
      if (isRest(segment)) return (params[segment.slice(1, -1)] = segments.slice(at).join("/"))
      return (params[segment.slice(1)] = segments[at] ?? "").replaceAll("/", "%2F")
    })
    return { route, params, path: `/${spelled.join("/")}` }
  }
}

function isRest(segment: string): boolean {
  return segment.startsWith(":") && segment.endsWith("+")
}

function childOf(node: Node, segment: string): Node {
  if (isRest(segment)) return (node.rest ??= newNode())
  if (segment.startsWith(":")) return (node.parameter ??= newNode())
  const literal = node.literals.get(segment.toLowerCase()) ?? newNode()
  node.literals.set(segment.toLowerCase(), literal)
  return literal
}

/** A literal segment wins over a parameter, and that over the rest of the path. */
function find(node: Node, method: string, segments: readonly string[], at: number): DeclaredRoute | undefined {
  const segment = segments[at]
  if (segment === undefined) return node.routes.get(method) ?? (method === "HEAD" ? node.routes.get("GET") : undefined)
  const literal = node.literals.get(segment.toLowerCase())
  return (
    (literal && find(literal, method, segments, at + 1)) ??
    (node.parameter && find(node.parameter, method, segments, at + 1)) ??
    (node.rest && find(node.rest, method, segments, segments.length))
  )
}
