import { ZERO } from "../money/fraction.js"
import { Allowance } from "./allowance.js"
import { bestOffer, NOT_COMBINABLE } from "./best-offer.js"
import type { Candidate } from "./candidate.js"
import { describeOffer } from "./describe-offer.js"
import type { Evaluation, Rejection, RejectionReason } from "./evaluation.js"
import type { MeasuredCart } from "./measure-cart.js"
import type { Meter, Usage } from "./meters.js"
import { type Refusal, rejectionOf } from "./refusal.js"
import { type Contender, screen } from "./screen.js"
import type { Application } from "./stack.js"
import { inOrderOfApplication, type Terms } from "./terms.js"

/** A code that the caller gave, with no `terms` when nothing has that code. */
export type GivenCode = (Candidate & { typed: string }) | { typed: string; terms?: undefined }

export interface Pricing {
  readonly evaluation: Evaluation
  readonly applied: readonly Application[]
  /** The first given code whose promotion the cart did not get. */
  readonly refusedCode: Rejection | undefined
}

const REPORTED_WHEN_AUTOMATIC = new Set<RejectionReason>([
  "customer_required",
  "usage_limit_reached",
  "budget_exceeded",
  "customer_budget_exceeded",
  "not_combinable",
])

/** Prices one cart. It works in two steps so that the caller reads only the usage that can matter: `limits`. */
export class Quote {
  readonly #cart: MeasuredCart
  readonly #screened: { code: string; isGiven: boolean; outcome: Contender | Refusal }[]
  readonly #contenders: Contender[]

  constructor(cart: MeasuredCart, given: readonly GivenCode[], automatic: readonly Terms[], time: number) {
    this.#cart = cart
    const givenIds = new Set(given.map((code) => (code.terms && !code.uniqueCode ? code.terms.id : undefined)))
    const others = automatic.filter(({ id }) => !givenIds.has(id)).sort(inOrderOfApplication)
    this.#screened = [
      ...given.map((code) => {
        const outcome: Contender | Refusal = code.terms ? screen(code, cart, time) : { reason: "not_found" }
        return { code: code.typed, isGiven: true, outcome }
      }),
      ...others.map((terms) => ({ code: terms.code, isGiven: false, outcome: screen({ terms }, cart, time) })),
    ]
    this.#contenders = this.#screened.map(({ outcome }) => outcome).filter((outcome) => "terms" in outcome)
  }

  get limits(): Meter[] {
    const limited = this.#contenders.flatMap(({ meters }) => meters.filter(({ limit }) => limit !== null))
    return [...new Map(limited.map((meter) => [meter.key, meter])).values()]
  }

  price(usage: Usage): Pricing {
    const chosen = onePerPromotion(this.#contenders, usage)
    const offer = bestOffer([...chosen.values()], this.#cart, usage)
    const rejected: Rejection[] = []
    let refusedCode: Rejection | undefined

    for (const { code, isGiven, outcome } of this.#screened) {
      const entered = "terms" in outcome ? chosen.get(outcome.terms.id) : undefined
      const refusal = "terms" in outcome ? entered && offer.refused.get(entered) : outcome
      if (entered && entered !== outcome && !isGiven) continue
      if (refusal && (isGiven || REPORTED_WHEN_AUTOMATIC.has(refusal.reason))) {
        rejected.push(rejectionOf(code, refusal))
        if (isGiven) refusedCode ??= rejected.at(-1)
      } else if (!refusal && "terms" in outcome && entered !== outcome) {
        // Another code brought the same promotion, so the customer has lost nothing and this one is not spent.
        rejected.push(rejectionOf(code, spentCodeRefusal(outcome, usage) ?? NOT_COMBINABLE))
      }
    }
    return { evaluation: describeOffer(offer, rejected, this.#cart), applied: offer.applied, refusedCode }
  }
}

function spentCodeRefusal({ meters }: Contender, usage: Usage): Refusal | undefined {
  const ofTheCode = meters.filter(({ kind }) => kind === "code")
  return new Allowance(usage).refusalOf(ofTheCode, ZERO)
}

/** Of several ways to one promotion, the first that is not a used-up code. */
function onePerPromotion(contenders: readonly Contender[], usage: Usage): Map<string, Contender> {
  const chosen = new Map<string, Contender>()
  for (const contender of contenders) {
    const earlier = chosen.get(contender.terms.id)
    if (!earlier || spentCodeRefusal(earlier, usage)) chosen.set(contender.terms.id, contender)
  }
  return chosen
}
