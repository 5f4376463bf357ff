import type { MedusaContainer } from "../framework/container/container.js"
import { SetupError } from "../framework/errors.js"

export async function roleIdsOf(container: MedusaContainer, namesOrIds: string[]): Promise<string[]> {
  // Their script may have been skipped, or its work rolled back, and these commands are the way back in.
  await container.resolve("rbac").createBuiltInRoles()
  const roles = await container.resolve("rbac").listRoles()
  return namesOrIds.map((given) => {
    const [role, namesake] = roles.filter(({ id, name }) => id === given || name === given)
    if (role && namesake)
      throw new SetupError(`Several stores have a role named "${given}". Give its id: ${role.id}, ${namesake.id}.`)
    if (role) return role.id
    throw new SetupError(`There is no role "${given}". There are: ${roles.map(({ name }) => name).join(", ")}.`)
  })
}
