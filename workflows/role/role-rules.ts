import type { MedusaContainer } from "../../framework/index.js"
import { grantsIn, parseGrant, type RoleDTO } from "../../modules/rbac/index.js"
import type { Authority } from "../access/authority.js"
import { refuseUnknownNames } from "./grantable.js"

type Permissions = Pick<RoleDTO["permissions"][number], "name" | "metadata">[]

/** A role as the audit log shows it. Its permissions' ids change with every write, so they are left out. */
export function contentOf(role: RoleDTO): Omit<RoleDTO, "permissions"> & { permissions: Permissions } {
  return { ...role, permissions: role.permissions.map(({ name, metadata }) => ({ name, metadata })) }
}

/** Judges only what is new, so that a role stays editable after a plugin whose grants it has is gone. */
export function checkNewGrants(
  container: MedusaContainer,
  authority: Authority,
  before: Permissions,
  after: Permissions,
): void {
  const textsIn = (permissions: Permissions): string[] => permissions.flatMap(({ metadata }) => Object.keys(metadata))
  const listed = new Set(textsIn(before))
  const newlyListed = textsIn(after).flatMap((text) => (listed.has(text) ? [] : (parseGrant(text) ?? [])))
  refuseUnknownNames(container, newlyListed, "permissions")

  const granted = new Set(grantsIn(before).map(({ text }) => text))
  authority.checkGrants(grantsIn(after).filter(({ text }) => !granted.has(text)))
}
