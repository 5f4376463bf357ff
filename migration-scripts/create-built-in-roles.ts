import { Modules, type MedusaContainer } from "../framework/index.js"
import { BUILT_IN_ROLES } from "../modules/rbac/index.js"

export default async function createBuiltInRoles({ container }: { container: MedusaContainer }): Promise<void> {
  const rbac = container.resolve(Modules.RBAC)
  const existing = await rbac.listRoles({ id: BUILT_IN_ROLES.map(({ id }) => id) }, { withDeleted: true })
  await rbac.createRoles(BUILT_IN_ROLES.filter(({ id }) => !existing.some((role) => role.id === id)))
}
