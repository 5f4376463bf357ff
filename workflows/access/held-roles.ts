import { invalidData, Modules, type MedusaContainer } from "../../framework/index.js"
import type { RoleDTO } from "../../modules/rbac/index.js"

export interface RoleHolder {
  type: "user" | "api_key"
  id: string
}

export type RoleName = Pick<RoleDTO, "id" | "name">

/** In a fixed order, so that two lists of the same roles compare as equal. */
export function namesOf(roles: readonly RoleName[]): RoleName[] {
  return roles.map(({ id, name }) => ({ id, name })).sort((left, right) => (left.id < right.id ? -1 : 1))
}

export const idsOf = (records: readonly { id: string }[]): string[] => records.map(({ id }) => id)

/** Read from the database. A holder that does not exist has none. */
export async function rolesOf(container: MedusaContainer, { type, id }: RoleHolder): Promise<RoleDTO[]> {
  const fields = ["roles.*", "roles.permissions.*"]
  const { data } = await container.resolve("query").graph({ entity: type, fields, filters: { id } })
  return (data[0]?.roles ?? []) as RoleDTO[]
}

/** For an id that may be a user's or a key's. */
export async function findHolder(container: MedusaContainer, id: string): Promise<RoleHolder | undefined> {
  for (const type of ["user", "api_key"] as const) {
    if (!container.hasRegistration(type)) continue
    const { data } = await container.resolve("query").graph({ entity: type, fields: ["id"], filters: { id } })
    if (data.length > 0) return { type, id }
  }
  return undefined
}

export async function rolesWithIds(container: MedusaContainer, ids: readonly string[]): Promise<RoleDTO[]> {
  if (ids.length === 0) return []
  const roles = await container.resolve(Modules.RBAC).listRoles({ id: ids }, { relations: ["permissions"] })
  const unknown = ids.find((id) => !roles.some((role) => role.id === id))
  if (unknown !== undefined) throw invalidData(`role_ids: no role has the id ${JSON.stringify(unknown)}.`)
  return roles
}

/** Leaves the holder with exactly these roles. */
export async function setRoles(container: MedusaContainer, holder: RoleHolder, ids: readonly string[]): Promise<void> {
  const held = idsOf(await rolesOf(container, holder))
  const linkTo = (role_id: string): Record<string, Record<string, string>> => ({
    [holder.type]: { [`${holder.type}_id`]: holder.id },
    [Modules.RBAC]: { role_id },
  })
  const link = container.resolve("link")
  await link.dismiss(held.filter((id) => !ids.includes(id)).map(linkTo))
  await link.create(ids.filter((id) => !held.includes(id)).map(linkTo))
}
