import { digestOf, FeedCache, type ModuleDependencies } from "../../../framework/index.js"
import { keyMemory } from "../key-memory.js"
import { isUsable } from "../lifetime.js"
import { ApiKey, type ApiKeyDTO } from "../models/api-key.js"
import { equalInConstantTime, redact, typeOfToken, type StoredToken } from "../token.js"
import { TokenMatcher } from "./token-matcher.js"

const CANDIDATES = `
  select id, token, salt, redacted from api_key
  where redacted = $1 and deleted_at is null and coalesce(least(revoked_at, expires_at) > $2, true)`

/**
 * Finds the usable key behind a token. Which key a token belongs to never changes, so that is remembered for good.
 * The key's state is read afterwards, through the change feed, so a slow look-up cannot hide a revocation.
 */
export class KeyVerifier {
  readonly #idsByDigest = keyMemory<string>()
  readonly #lookUps = new Map<string, Promise<string | undefined>>()
  readonly #matcher = new TokenMatcher()
  readonly #keys: FeedCache<ApiKeyDTO | undefined>
  readonly #dependencies: ModuleDependencies

  constructor(dependencies: ModuleDependencies) {
    const { database, changeFeed } = dependencies
    this.#dependencies = dependencies
    this.#keys = new FeedCache({ database, changeFeed, topics: [ApiKey.tableName], maxEntries: 10_000 })
  }

  async verify(token: string, address: string): Promise<ApiKeyDTO | undefined> {
    if (typeOfToken(token) === undefined) return undefined
    const digest = digestOf(token)
    const id = this.#idsByDigest.get(digest) ?? (await this.#lookUpOnce(token, digest, address))
    if (id === undefined) return undefined
    const key = await this.#keys.get(id, async () => (await this.#dependencies.repositoryOf(ApiKey).list({ id }))[0])
    return key && isUsable(key, this.#dependencies.clock.now()) ? key : undefined
  }

  /** Requests that arrive together share one look-up. */
  #lookUpOnce(token: string, digest: string, address: string): Promise<string | undefined> {
    const lookUp =
      this.#lookUps.get(digest) ?? this.#lookUp(token, digest, address).finally(() => this.#lookUps.delete(digest))
    this.#lookUps.set(digest, lookUp)
    return lookUp
  }

  async #lookUp(token: string, digest: string, address: string): Promise<string | undefined> {
    const { database, clock } = this.#dependencies
    for (const stored of await database.query<StoredToken & { id: string }>(CANDIDATES, [redact(token), clock.now()])) {
      const isMatch =
        typeOfToken(token) === "secret"
          ? await this.#matcher.matches(token, stored, address)
          : equalInConstantTime(token, stored.token)
      if (!isMatch) continue
      this.#idsByDigest.set(digest, stored.id)
      return stored.id
    }
    return undefined
  }
}
