import { invalidData, Modules, type MedusaContainer } from "../../framework/index.js"
import type { ApiKeyDTO } from "../../modules/api-key/index.js"
import type { Authority } from "../access/authority.js"
import { namesOf, rolesOf, rolesWithIds, setRoles, type RoleName } from "../access/held-roles.js"

export type ApiKeyWithRoles = ApiKeyDTO & { roles: RoleName[] }

/** A key that the caller is about to change. One that holds more than the caller is refused. */
export async function keyToChange(
  container: MedusaContainer,
  authority: Authority,
  id: string,
): Promise<ApiKeyWithRoles> {
  const key = await container.resolve(Modules.API_KEY).retrieveApiKey(id)
  const roles = await rolesOf(container, { type: "api_key", id })
  authority.checkTarget("key", roles)
  return { ...key, roles: namesOf(roles) }
}

export async function giveRoles(
  container: MedusaContainer,
  authority: Authority,
  key: ApiKeyDTO,
  roleIds: readonly string[],
): Promise<ApiKeyWithRoles> {
  if (key.type === "publishable" && roleIds.length > 0) throw invalidData("role_ids: only a secret key can have roles.")
  const roles = await rolesWithIds(container, roleIds)
  authority.checkRolesToGive(roles)
  await setRoles(container, { type: "api_key", id: key.id }, roleIds)
  return { ...key, roles: namesOf(roles) }
}
