import { Balances } from "./balances.js"
import { customerRequired, unavailabilityOf } from "./availability.js"
import type { Candidate } from "./candidate.js"
import { discountOf, type Scope, scopeOf } from "./discount.js"
import type { MeasuredCart } from "./measure-cart.js"
import { type Meter, metersOf } from "./meters.js"
import type { Refusal } from "./refusal.js"
import { allHold } from "./rules.js"
import { describeUnmetRule } from "./unmet-rule.js"

/** A candidate that only usage or another promotion can still stop. */
export interface Contender extends Candidate {
  readonly scope: Scope
  readonly meters: readonly Meter[]
}

/** Makes every check that needs neither usage nor the other promotions. */
export function screen(candidate: Candidate, cart: MeasuredCart, time: number): Contender | Refusal {
  const { terms, typed, uniqueCode } = candidate
  const payer = { customer: cart.customer, facts: cart.facts, currencyCode: cart.currency.code, time }
  const refusal = unavailabilityOf(candidate, payer)
  if (refusal) return refusal
  if (!allHold(terms.rules, cart.facts)) {
    // Nobody is told why an automatic promotion's rules failed.
    return { reason: "rules_not_met", details: typed === undefined ? undefined : describeUnmetRule(terms.rules, cart) }
  }

  const scope = scopeOf(terms, cart)
  const meters = metersOf(candidate, payer)
  if (!meters) {
    // An automatic promotion is reported as stopped by this only if it had something to give.
    const isMoot = typed === undefined && discountOf(terms, scope, cart, new Balances()).total === 0n
    return isMoot ? { reason: "no_eligible_items" } : customerRequired(candidate, payer)
  }
  return scope.targets.length === 0 ? { reason: "no_eligible_items" } : { terms, typed, uniqueCode, scope, meters }
}
