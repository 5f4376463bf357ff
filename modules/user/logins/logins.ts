import { FeedCache, notFound, type ModuleDependencies } from "../../../framework/index.js"
import { AuthIdentity } from "../models/auth-identity.js"
import { LOGIN_COLUMNS, type Login } from "./login.js"
import { PasswordCheck, type LoginAttempt } from "./password-check.js"
import { Sessions } from "./sessions.js"
import { TOKEN_SECONDS, Tokens, type TokenClaims } from "./tokens.js"

/** Turns a password, a token or a cookie into a login that still holds, and a login into a token or a cookie. */
export class Logins {
  readonly #dependencies: ModuleDependencies
  readonly #passwords: PasswordCheck
  readonly #tokens: Tokens
  readonly #sessions: Sessions
  readonly #current: FeedCache<Login | undefined>

  constructor(dependencies: ModuleDependencies) {
    const { database, changeFeed } = dependencies
    this.#dependencies = dependencies
    this.#passwords = new PasswordCheck(dependencies)
    this.#tokens = new Tokens(dependencies)
    this.#sessions = new Sessions(dependencies)
    this.#current = new FeedCache({ database, changeFeed, topics: [AuthIdentity.tableName], maxEntries: 10_000 })
  }

  byPassword(attempt: LoginAttempt): Promise<Login | undefined> {
    return this.#passwords.check(attempt)
  }

  async byToken(token: string): Promise<Login | undefined> {
    const claims = await this.#tokens.read(token)
    return claims && this.#ifCurrent(claims.actor_id, claims.password_version)
  }

  async bySession(cookie: string): Promise<Login | undefined> {
    const session = await this.#sessions.read(cookie)
    return session && this.#ifCurrent(session.user_id, session.password_version)
  }

  /** Asks for no proof. */
  async ofUser(userId: string): Promise<Login> {
    const login = await this.#currentOf(userId)
    if (!login) throw notFound("user", userId)
    return login
  }

  issueToken(login: Login, lifetimeSeconds = TOKEN_SECONDS): Promise<string> {
    return this.#tokens.sign(login, lifetimeSeconds)
  }

  claimsOf(token: string): Promise<TokenClaims | undefined> {
    return this.#tokens.read(token)
  }

  openSession(login: Login): Promise<string> {
    return this.#sessions.open(login)
  }

  closeSession(cookie: string): Promise<void> {
    return this.#sessions.close(cookie)
  }

  async #ifCurrent(userId: string, passwordVersion: number): Promise<Login | undefined> {
    const login = await this.#currentOf(userId)
    return login?.password_version === passwordVersion ? login : undefined
  }

  #currentOf(userId: string): Promise<Login | undefined> {
    return this.#current.get(userId, async () => {
      const text = `select ${LOGIN_COLUMNS} from auth_identity where user_id = $1 and deleted_at is null`
      return (await this.#dependencies.database.query<Login>(text, [userId]))[0]
    })
  }
}
