import { Modules, type MedusaContainer } from "../framework/index.js"

export default function createBuiltInRoles({ container }: { container: MedusaContainer }): Promise<void> {
  return container.resolve(Modules.RBAC).createBuiltInRoles()
}
