import { randomBytes } from "node:crypto"
import { digestOf, FeedCache, type ModuleDependencies } from "../../../framework/index.js"
import { LoginSession } from "../models/login-session.js"
import type { Login } from "./login.js"

export const SESSION_SECONDS = 10 * 60 * 60

interface Session extends Pick<Login, "user_id" | "password_version"> {
  expires_at: Date
}

const INSERT_AND_PRUNE = `
  with pruned as (
    delete from login_session where id in (
      select id from login_session where expires_at < $5 and deleted_at is null for update skip locked))
  insert into login_session (id, user_id, password_version, expires_at) values ($1, $2, $3, $4)`

/** Cookie sessions. They are rows, so every instance knows them and closing one is final. */
export class Sessions {
  readonly #dependencies: ModuleDependencies
  readonly #cache: FeedCache<Session | undefined>

  constructor(dependencies: ModuleDependencies) {
    const { database, changeFeed } = dependencies
    this.#dependencies = dependencies
    this.#cache = new FeedCache({ database, changeFeed, topics: [LoginSession.tableName], maxEntries: 10_000 })
  }

  /** Answers with the cookie's value. */
  async open({ user_id, password_version }: Login): Promise<string> {
    const { database, clock } = this.#dependencies
    const cookie = randomBytes(32).toString("base64url")
    const now = clock.now()
    const expiresAt = new Date(now.getTime() + SESSION_SECONDS * 1000)
    await database.query(INSERT_AND_PRUNE, [digestOf(cookie), user_id, password_version, expiresAt, now])
    return cookie
  }

  async read(cookie: string): Promise<Session | undefined> {
    const { database, clock } = this.#dependencies
    const id = digestOf(cookie)
    const session = await this.#cache.get(id, async () => {
      const text = "select user_id, password_version, expires_at from login_session where id = $1"
      return (await database.query<Session>(text, [id]))[0]
    })
    return session && clock.now() < session.expires_at ? session : undefined
  }

  async close(cookie: string): Promise<void> {
    const { database, changeFeed } = this.#dependencies
    await database.transaction(async () => {
      await database.query("delete from login_session where id = $1", [digestOf(cookie)])
      await changeFeed.publish(LoginSession.tableName, null)
    })
  }
}
