import { FairQueue, MedusaError, type ModuleDependencies } from "../../../framework/index.js"
import { emailKeyOf } from "../input.js"
import { LOGIN_COLUMNS, type Login } from "./login.js"
import { matchesHash } from "./password-hash.js"

const FAILURE_LIMIT = { requests: 20, seconds: 15 * 60 }

export interface LoginAttempt {
  email: string
  password: string
  /** Where the attempt comes from. Failures are limited for each account and address. */
  address: string
}

export class PasswordCheck {
  // One attempt at a time for an address, so that a burst cannot slip past the limit before its failures count.
  readonly #queue = new FairQueue({ concurrency: 2, maxLaneLength: 100 })
  readonly #dependencies: ModuleDependencies

  constructor(dependencies: ModuleDependencies) {
    this.#dependencies = dependencies
  }

  check(attempt: LoginAttempt): Promise<Login | undefined> {
    return this.#queue.run(attempt.address, () => this.#check(attempt))
  }

  async #check({ email, password, address }: LoginAttempt): Promise<Login | undefined> {
    const { database, rateLimiter } = this.#dependencies
    const counter = `login:${address}:${emailKeyOf(email)}`
    const { remaining, retryAfterSeconds } = await rateLimiter.peek(counter, FAILURE_LIMIT)
    if (remaining === 0) {
      const message = `Too many failed logins. Try again in ${Math.ceil(retryAfterSeconds / 60)} min.`
      throw new MedusaError("rate_limited", message, "too_many_logins", { retryAfterSeconds })
    }
    const [identity] = await database.query<{ password_hash: string | null } & Login>(
      `select ${LOGIN_COLUMNS}, password_hash from auth_identity where email = $1 and deleted_at is null`,
      [emailKeyOf(email)],
    )
    if ((await matchesHash(password, identity?.password_hash)) && identity) {
      const { password_hash, ...login } = identity
      return login
    }
    await rateLimiter.count(counter, FAILURE_LIMIT)
    return undefined
  }
}
