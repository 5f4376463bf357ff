import type { MedusaContainer } from "../../framework/index.js"
import type { Authority } from "../access/authority.js"
import { idsOf, namesOf, rolesOf, rolesWithIds, setRoles, type RoleName } from "../access/held-roles.js"
import { refuseLockOut } from "../access/last-super-admin.js"

/** The one way in which an existing user's roles change. It refuses a user who holds more than the caller. */
export async function changeUserRoles(
  container: MedusaContainer,
  authority: Authority,
  id: string,
  choose: (heldIds: string[]) => readonly string[],
): Promise<{ before: RoleName[]; after: RoleName[] }> {
  const holder = { type: "user", id } as const
  const before = await rolesOf(container, holder)
  authority.checkTarget("user", before)
  const after = await rolesWithIds(container, choose(idsOf(before)))
  authority.checkRolesToGive(after)
  await setRoles(container, holder, idsOf(after))
  await refuseLockOut(container, idsOf(before))
  return { before: namesOf(before), after: namesOf(after) }
}
