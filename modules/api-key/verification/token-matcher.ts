import { digestOf, FairQueue } from "../../../framework/index.js"
import { keyMemory } from "../key-memory.js"
import { equalInConstantTime, hashToken, type StoredToken } from "../token.js"

/** Tells whether a secret token is the one behind a stored hash, with as few runs of scrypt as there can be. */
export class TokenMatcher {
  readonly #rightDigests = keyMemory<string>()
  readonly #wrongPairs = keyMemory<true>()
  readonly #queue = new FairQueue({ concurrency: 1, maxLaneLength: 100 })

  async matches(token: string, stored: StoredToken, address: string): Promise<boolean> {
    const digest = digestOf(token)
    const hash = stored.token
    const check = async (): Promise<boolean> => {
      const isRight = equalInConstantTime(await hashToken(token, stored.salt), hash)
      if (isRight) this.#rightDigests.set(hash, digest)
      else this.#wrongPairs.set(hash + digest, true)
      return isRight
    }
    // Asked again when its turn comes: the right token may have been seen meanwhile.
    const checkUnlessKnown = async (): Promise<boolean> => this.#recall(hash, digest) ?? check()
    return this.#recall(hash, digest) ?? this.#queue.run(`${address} ${stored.redacted}`, checkUnlessKnown)
  }

  /** Once a hash's own token has been seen, every other is known to be wrong. */
  #recall(hash: string, digest: string): boolean | undefined {
    const right = this.#rightDigests.get(hash)
    if (right !== undefined) return equalInConstantTime(right, digest)
    return this.#wrongPairs.has(hash + digest) ? false : undefined
  }
}
