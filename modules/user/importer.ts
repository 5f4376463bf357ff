import { invalidData, notFound, validate, type Repository, type RepositoryOf } from "../../framework/index.js"
import { emailKeyOf, NewUserFromCode, type CreateUserDTO } from "./input.js"
import { AuthIdentity } from "./models/auth-identity.js"
import { User } from "./models/user.js"

export interface ImportedUser extends Omit<CreateUserDTO, "password" | "password_hash"> {
  id: string
  created_at: string
}

/** Stores users as another system had them. Call it inside a transaction. */
export class UserImporter {
  readonly #users: Repository<typeof User>
  readonly #identities: Repository<typeof AuthIdentity>

  constructor(repositoryOf: RepositoryOf) {
    this.#users = repositoryOf(User)
    this.#identities = repositoryOf(AuthIdentity)
  }

  async create({ created_at, ...given }: ImportedUser): Promise<void> {
    const user = validate(NewUserFromCode, given, "user")
    const email = await this.#freeEmail(given)
    await this.#users.insert([{ ...user, created_at: new Date(created_at), auth_identity: { email } }])
  }

  async update({ created_at, ...given }: ImportedUser): Promise<void> {
    const { id } = given
    const user = validate(NewUserFromCode, given, "user")
    await this.#identities.update({ id: (await this.#identityOf(id)).id, email: await this.#freeEmail(given) })
    // An update merges metadata, so it is cleared first.
    await this.#users.update([
      { id, metadata: null },
      { ...user, id },
    ])
  }

  /** Ends the user's tokens and sessions, as any new password does. */
  async setPasswordHash(userId: string, hash: string | null): Promise<void> {
    const password_hash = validate(NewUserFromCode.shape.password_hash.nullable(), hash, "password")
    const { id, password_version } = await this.#identityOf(userId)
    await this.#identities.update({ id, password_hash, password_version: password_version + 1 })
  }

  async #identityOf(userId: string): Promise<{ id: string; password_version: number }> {
    const [identity] = await this.#identities.list({ user_id: await this.#users.lock(userId) })
    if (!identity) throw notFound("user", userId)
    return identity
  }

  async #freeEmail({ id, email }: { id: string; email: string }): Promise<string> {
    const [holder] = await this.#identities.list({ email: emailKeyOf(email) })
    if (!holder || holder.user_id === id) return emailKeyOf(email)
    throw invalidData(`email: the user ${holder.user_id} has this address here, where its case does not count.`)
  }
}
