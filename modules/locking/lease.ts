import { MedusaError } from "../../framework/errors.js"
import { inBackground } from "../../framework/repeat.js"
import type { Claim, LockProvider } from "./providers/lock-provider.js"

export interface LeaseTerms {
  claim: Claim
  isRenewed: boolean
  /** When the request that got the keys was sent. The provider started the lease no earlier. */
  askedAt: number
}

/** This process's side of a granted claim: renews it, and signals when it can no longer be sure of it. */
export class Lease {
  readonly #provider: LockProvider
  readonly #onEnd: () => void
  readonly #controller = new AbortController()
  #claim: Claim
  #expiry: NodeJS.Timeout | undefined
  #renewal: NodeJS.Timeout | undefined
  #hasEnded = false

  constructor(provider: LockProvider, { claim, isRenewed, askedAt }: LeaseTerms, onEnd: () => void) {
    this.#provider = provider
    this.#claim = claim
    this.#onEnd = onEnd
    inBackground(() => {
      this.#expireAfter(askedAt)
      if (isRenewed) this.#renewal = setInterval(() => void this.#renew(), claim.leaseMilliseconds / 4).unref()
    })
  }

  get signal(): AbortSignal {
    return this.#controller.signal
  }

  get keys(): readonly string[] {
    return this.#claim.keys
  }

  /** Stops looking after these keys. With none left, the lease ends. */
  drop(keys: readonly string[] | "all"): void {
    const dropped = new Set(keys === "all" ? this.keys : keys)
    this.#claim = { ...this.#claim, keys: this.keys.filter((key) => !dropped.has(key)) }
    if (this.keys.length > 0 || this.#hasEnded) return
    this.#hasEnded = true
    clearTimeout(this.#expiry)
    clearInterval(this.#renewal)
    this.#onEnd()
  }

  #expireAfter(askedAt: number): void {
    clearTimeout(this.#expiry)
    this.#expiry = setTimeout(() => this.#lose(), askedAt + this.#claim.leaseMilliseconds - performance.now()).unref()
  }

  async #renew(): Promise<void> {
    const claim = this.#claim
    const askedAt = performance.now()
    // An unreachable provider proves nothing either way: the expiry timer decides.
    const isHeld = await this.#provider.renew(claim).catch(() => undefined)
    if (this.#hasEnded || isHeld === undefined) return
    if (isHeld) this.#expireAfter(askedAt)
    else if (claim === this.#claim) this.#lose()
  }

  #lose(): void {
    this.drop("all")
    this.#controller.abort(new MedusaError("conflict", "The lock was lost before its work ended.", "lock_lost"))
  }
}
