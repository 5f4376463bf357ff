import { Command, Option } from "commander"
import type { MedusaContainer } from "../../framework/container/container.js"
import { SetupError } from "../../framework/errors.js"
import { askForPassword } from "../password-prompt.js"
import { roleIdsOf } from "../role-names.js"
import { print } from "../terminal.js"
import { withApp } from "../with-app.js"

interface UserOptions {
  email: string
  password?: string
  role?: string[]
  resetPassword?: boolean
}

async function create(
  container: MedusaContainer,
  { email, role = ["Super admin"] }: UserOptions,
  password: string,
): Promise<void> {
  const { createUsersWorkflow } = await import("../../workflows/user/create-users.js")
  if (await container.resolve("user").findUserByEmail(email)) {
    throw new SetupError(`${email} is a user already. To set a new password, add --reset-password.`)
  }
  const role_ids = await roleIdsOf(container, role)
  await createUsersWorkflow(container).run({ input: { users: [{ email, password, role_ids }] } })
  print(`Created ${email} as ${role.join(", ")}.`)
}

async function resetPassword(container: MedusaContainer, { email }: UserOptions, password: string): Promise<void> {
  const { setPasswordWorkflow } = await import("../../workflows/user/set-password.js")
  const user = await container.resolve("user").findUserByEmail(email)
  if (!user) throw new SetupError(`There is no user ${email}. To create one, leave out --reset-password.`)
  await setPasswordWorkflow(container).run({ input: { id: user.id, password } })
  print(`Set a new password for ${email}, and ended their tokens and sessions.`)
}

export const userCommand = new Command("user")
  .description("create a user, or set a new password for one")
  .requiredOption("-e, --email <email>", "what they log in with")
  .option("-p, --password <password>", "8 to 256 characters; left out, it is asked for or read from standard input")
  .option("--role <name>", "may be repeated (default: Super admin)", (name, names?: string[]) => [
    ...(names ?? []),
    name,
  ])
  .addOption(new Option("--reset-password", "for a user who exists").conflicts("role"))
  .action(async (options: UserOptions) => {
    const password = options.password ?? (await askForPassword())
    await withApp((container) => (options.resetPassword ? resetPassword : create)(container, options, password))
  })
