import {
  isUniqueViolation,
  listOf,
  MedusaError,
  MedusaService,
  notFound,
  validate,
  type CreateInput,
  type InferTypeOf,
  type ModuleDependencies,
  type Repository,
} from "../../framework/index.js"
import { UserImporter } from "./importer.js"
import { emailKeyOf, NewUserFromCode, Password, UserChanges, type CreateUserDTO, type UpdateUserDTO } from "./input.js"
import { Logins } from "./logins/logins.js"
import { hashPassword } from "./logins/password-hash.js"
import { AuthIdentity, EMAIL_INDEX } from "./models/auth-identity.js"
import { User } from "./models/user.js"

export type UserDTO = InferTypeOf<typeof User>

export class UserModuleService extends MedusaService({ User }, { readOnly: true }) {
  /** @internal */
  readonly logins: Logins
  /** @internal */
  readonly importer: UserImporter
  readonly #dependencies: ModuleDependencies
  readonly #users: Repository<typeof User>

  constructor(dependencies: ModuleDependencies) {
    super(dependencies)
    this.#dependencies = dependencies
    this.#users = dependencies.repositoryOf(User)
    this.importer = new UserImporter(dependencies.repositoryOf)
    this.logins = new Logins(dependencies)
  }

  /** The users have no role. `createUsersWorkflow` gives them some. */
  createUsers(users: readonly CreateUserDTO[]): Promise<UserDTO[]>
  createUsers(user: CreateUserDTO): Promise<UserDTO>
  async createUsers(given: CreateUserDTO | readonly CreateUserDTO[]): Promise<UserDTO | UserDTO[] | undefined> {
    const records: CreateInput<typeof User>[] = []
    for (const user of listOf(given)) {
      const { password, password_hash: knownHash, ...fields } = validate(NewUserFromCode, user, "user")
      const password_hash = password === undefined ? knownHash : await hashPassword(password)
      records.push({ ...fields, auth_identity: { email: emailKeyOf(fields.email), password_hash } })
    }
    const ids = await this.#users.insert(records).catch((cause: unknown) => {
      if (!isUniqueViolation(cause, EMAIL_INDEX)) throw cause
      throw new MedusaError("invalid_data", "email: another user has this address.", "duplicate", { cause })
    })
    const created = new Map((await this.listUsers({ id: ids })).map((user) => [user.id, user]))
    const users = ids.flatMap((id) => created.get(id) ?? [])
    return Array.isArray(given) ? users : users[0]
  }

  updateUsers(changes: readonly UpdateUserDTO[]): Promise<UserDTO[]>
  updateUsers(changes: UpdateUserDTO): Promise<UserDTO>
  async updateUsers(given: UpdateUserDTO | readonly UpdateUserDTO[]): Promise<UserDTO | UserDTO[] | undefined> {
    const users = await this.#users.update(listOf(given).map((changes) => validate(UserChanges, changes, "user")))
    return Array.isArray(given) ? users : users[0]
  }

  /** Ends their tokens and sessions, and frees their emails. */
  softDeleteUsers(ids: string | readonly string[]): Promise<string[]> {
    return this.#users.softDelete(ids)
  }

  restoreUsers(ids: string | readonly string[]): Promise<string[]> {
    return this.#users.restore(ids)
  }

  /** Ignores the email's case. */
  async findUserByEmail(email: string): Promise<UserDTO | undefined> {
    return (await this.listUsers({ auth_identity: { email: emailKeyOf(email) } }))[0]
  }

  /** Ends the user's tokens and sessions. */
  async setPassword(userId: string, password: string): Promise<void> {
    const { database, repositoryOf } = this.#dependencies
    const password_hash = await hashPassword(validate(Password, password, "password"))
    await database.transaction(async () => {
      await this.#users.lock(userId)
      const [identity] = await repositoryOf(AuthIdentity).list({ user_id: userId })
      if (!identity) throw notFound("user", userId)
      const password_version = identity.password_version + 1
      await repositoryOf(AuthIdentity).update({ id: identity.id, password_hash, password_version })
    })
  }

  /** A bearer token for the user, with no password asked. By default it lasts 24 hours. */
  async issueToken(userId: string, options: { lifetimeSeconds?: number } = {}): Promise<string> {
    return this.logins.issueToken(await this.logins.ofUser(userId), options.lifetimeSeconds)
  }

  /** @internal */
  async lockUsers(ids: readonly string[]): Promise<UserDTO[]> {
    return this.listUsers({ id: await this.#users.lock(ids) })
  }
}
