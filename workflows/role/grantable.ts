import type { DeclaredRoute } from "../../framework/http/index.js"
import { invalidData, type MedusaContainer } from "../../framework/index.js"
import { BUILT_IN_ROLES, parseGrant, type Grant } from "../../modules/rbac/index.js"

export interface GrantablePermission {
  name: string
  resource: string
  action: string
  routes: DeclaredRoute[]
}

const USUAL_ACTIONS = ["read", "create", "update", "delete"]

/** Whatever a route, a host app's guard or the expansion of a link asks for, by name. */
export function grantablePermissions(container: MedusaContainer): GrantablePermission[] {
  const routes = container.resolve("routes", { allowUnregistered: true }) ?? []
  const ofHost = container.resolve("httpPipeline", { allowUnregistered: true })?.hostPermissions ?? []
  const ofLinks = container
    .resolve("catalog")
    .entities.filter(({ relations }) => [...relations.values()].some(({ join }) => join.kind === "link"))
    .map(({ name }) => `${name}:read`)
  const names = new Set([...routes.map(({ permission }) => permission), ...ofHost, ...ofLinks])
  return [...names].sort().flatMap((name) => {
    const grant = parseGrant(name)
    if (grant?.kind !== "name" || name.includes("*")) return []
    const { resource, action } = grant
    return [{ name, resource, action, routes: routes.filter(({ permission }) => permission === name) }]
  })
}

/** A misspelt name would grant nothing, and nobody would notice. */
export function refuseUnknownNames(container: MedusaContainer, grants: readonly Grant[], field: string): void {
  const known = grantablePermissions(container)
  for (const grant of grants) {
    if (grant.kind !== "name" || BUILT_IN_ROLES.some(({ permissions }) => permissions?.includes(grant.text))) continue
    const ofResource = known.filter(({ resource }) => [resource, "*"].includes(grant.resource))
    if (ofResource.length === 0) {
      const resources = [...new Set(known.map(({ resource }) => resource))].join(", ")
      throw invalidData(`${field}: ${grant.text} names an unknown resource. Use one of: ${resources}.`)
    }
    const actions = new Set([...USUAL_ACTIONS, ...ofResource.map(({ action }) => action), "*"])
    if (!actions.has(grant.action)) {
      throw invalidData(`${field}: ${grant.text} names an unknown action. Use one of: ${[...actions].join(", ")}.`)
    }
  }
}
