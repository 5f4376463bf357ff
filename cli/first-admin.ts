import { randomBytes } from "node:crypto"
import { MedusaError, Modules, type MedusaContainer } from "../framework/index.js"
import { SUPER_ADMIN_ROLE_ID } from "../modules/rbac/index.js"
import { createUsersWorkflow } from "../workflows/user/create-users.js"
import { note } from "./terminal.js"

const EMAIL = "admin@example.com"

/** Makes a super admin if there has never been a user. The password goes to the terminal, and not to the log. */
export async function createFirstAdmin(container: MedusaContainer): Promise<void> {
  const users = container.resolve(Modules.USER, { allowUnregistered: true })
  if (!users || (await users.listUsers({}, { take: 1, withDeleted: true })).length > 0) return
  await container.resolve(Modules.RBAC).createBuiltInRoles()
  const password = randomBytes(12).toString("hex")
  try {
    await createUsersWorkflow(container).run({
      input: { users: [{ email: EMAIL, password, role_ids: [SUPER_ADMIN_ROLE_ID] }] },
    })
  } catch (error) {
    // A process that started at the same moment was quicker, and prints its own password.
    if (error instanceof MedusaError && error.code === "duplicate") return
    throw error
  }
  note(
    `\nThe first admin was made. This password is not shown again.\n\n  Email:    ${EMAIL}\n  Password: ${password}\n`,
  )
}
