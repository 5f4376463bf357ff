import type { RouteContext } from "../../framework/http/index.js"
import { MedusaError } from "../../framework/index.js"
import { codeKeyOf } from "../../modules/promotion/pricing/code-key.js"
import type { Evaluation } from "../../modules/promotion/pricing/evaluation.js"
import { maskRejection } from "../../modules/promotion/pricing/store-view.js"
import { callerAddressOf } from "../caller-address.js"

const UNKNOWN_CODES = { requests: 30, seconds: 60 }

/**
 * Counts the given `codes` that `price` finds unknown against the caller's address. Past the limit a request with
 * codes gets 429 in place of its answer, whether or not they exist.
 */
export async function limitingGuesses<Priced extends Pick<Evaluation, "rejected">>(
  { req, scope }: Pick<RouteContext, "req" | "scope">,
  codes: readonly string[],
  price: () => Promise<Priced>,
): Promise<Priced> {
  if (codes.length === 0) return price()
  const limiter = scope.resolve("rateLimiter")
  const key = `unknown-codes:${callerAddressOf(req)}`
  refuseIfExceeded(await limiter.peek(key, UNKNOWN_CODES))

  const priced = await price()
  const given = new Set(codes.map(codeKeyOf))
  const unknown = priced.rejected
    .map(maskRejection)
    .filter(({ code, reason }) => reason === "not_found" && given.has(codeKeyOf(code)))
  // Asked again, or a burst of guesses would all pass the first check before any was counted.
  refuseIfExceeded(
    await (unknown.length > 0 ? limiter.count(key, UNKNOWN_CODES, unknown.length) : limiter.peek(key, UNKNOWN_CODES)),
  )
  return priced
}

function refuseIfExceeded({ isExceeded, retryAfterSeconds }: { isExceeded: boolean; retryAfterSeconds: number }): void {
  if (!isExceeded) return
  const message = "Too many unknown codes have come from this address. Try again in a minute."
  throw new MedusaError("rate_limited", message, "too_many_unknown_codes", { retryAfterSeconds })
}
