import {
  coversName,
  coversRoute,
  EVERYTHING,
  parseGrant,
  type Grant,
  type GuardedRoute,
  type RouteGrant,
} from "./grant.js"

export interface RoleWithGrants {
  id: string
  permissions: readonly { metadata: Record<string, boolean> }[]
}

export interface HeldGrant {
  roleId: string
  grant: Grant
}

export function grantsIn(permissions: RoleWithGrants["permissions"]): Grant[] {
  const texts = permissions.flatMap(({ metadata }) => Object.keys(metadata).filter((text) => metadata[text] === true))
  return [...new Set(texts)].flatMap((text) => parseGrant(text) ?? [])
}

/** What the holder of some roles may do. */
export class Rights {
  readonly held: readonly HeldGrant[]
  readonly #hasEverything: boolean

  constructor(roles: readonly RoleWithGrants[]) {
    this.held = roles.flatMap(({ id, permissions }) => grantsIn(permissions).map((grant) => ({ roleId: id, grant })))
    this.#hasEverything = this.held.some(({ grant }) => grant.text === EVERYTHING)
  }

  can(permission: string): boolean {
    return this.#hasEverything || this.reasonsFor(permission).length > 0
  }

  canCall(route: GuardedRoute): boolean {
    return this.#hasEverything || route.permission === "authenticated" || this.reasonsToCall(route).length > 0
  }

  reasonsFor(permission: string): HeldGrant[] {
    const wanted = parseGrant(permission)
    if (wanted?.kind !== "name") return []
    return this.held.filter(({ grant }) => grant.kind === "name" && coversName(grant, wanted))
  }

  reasonsToCall(route: GuardedRoute): HeldGrant[] {
    const byPattern = this.held.filter(({ grant }) => grant.kind === "route" && coversRoute(grant, route))
    return [...this.reasonsFor(route.permission), ...byPattern]
  }

  /** Whether the grant would give nothing that is not held already. */
  includes(grant: Grant, routes: readonly GuardedRoute[]): boolean {
    if (grant.kind === "name") return this.can(grant.text)
    if (this.#hasEverything || this.#hasPattern(grant)) return true
    // These two reach routes that may be added later, so today's routes cannot vouch for them.
    const covered = grant.coversLongerPaths ? [] : routes.filter((route) => coversRoute(grant, route))
    return covered.length > 0 && covered.every((route) => this.canCall(route))
  }

  #hasPattern(wanted: RouteGrant): boolean {
    return this.held.some(
      ({ grant }) =>
        grant.kind === "route" && grant.path === wanted.path && (grant.method ?? wanted.method) === wanted.method,
    )
  }
}
