import { MedusaError, type MedusaContainer } from "../../framework/index.js"
import { SUPER_ADMIN_ROLE_ID } from "../../modules/rbac/index.js"

/** Call it after roles were taken from a user, with rights still locked. Its refusal rolls the change back. */
export async function refuseLockOut(container: MedusaContainer, lostRoleIds: readonly string[]): Promise<void> {
  if (!lostRoleIds.includes(SUPER_ADMIN_ROLE_ID)) return
  const filters = { roles: { id: SUPER_ADMIN_ROLE_ID } }
  const { data } = await container.resolve("query").graph({ entity: "user", fields: ["id"], filters })
  if (data.length > 0) return
  const message = "This is the last super admin. Make another user a super admin first."
  throw new MedusaError("not_allowed", message, "last_super_admin")
}
