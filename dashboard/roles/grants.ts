import type { Body, Role } from "../api/types.js"

export const SUPER_ADMIN_ID = "role_super_admin"

type StoredPermission = Pick<Role["permissions"][number], "name" | "metadata">

export function isRoutePattern(grant: string): boolean {
  return grant.includes("/")
}

export function grantsOf({ permissions }: { permissions: StoredPermission[] }): string[] {
  const granted = permissions.flatMap(({ metadata }) => Object.keys(metadata).filter((grant) => metadata[grant]))
  return [...new Set(granted)]
}

/** Whether `held` includes all that `wanted` grants. Both are like `promotion:read`, with `*` for either part. */
export function covers(held: string, wanted: string): boolean {
  const [[resource, action], [wantedResource, wantedAction]] = [held.split(":"), wanted.split(":")]
  // Unique codes are as good as money, so reading everything leaves them out.
  if (held === "*:read" && wantedResource === "promotion_code") return false
  return (resource === "*" || resource === wantedResource) && (action === "*" || action === wantedAction)
}

/** The permissions that give exactly `grants`. Those that were named through the API keep their names. */
export function permissionsFor(grants: string[], stored: StoredPermission[]): Body<"/admin/roles">["permissions"] {
  const kept = stored.flatMap(({ name, metadata }) => {
    const entries = Object.entries(metadata).filter(([grant, isGranted]) => !isGranted || grants.includes(grant))
    return entries.length > 0 ? { name, metadata: Object.fromEntries(entries) } : []
  })
  const already = grantsOf({ permissions: kept })
  return [...kept, ...grants.filter((grant) => !already.includes(grant))]
}
