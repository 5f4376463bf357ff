import { Balances } from "./balances.js"
import type { Candidate } from "./candidate.js"
import { discountOf, type Scope, scopeOf } from "./discount.js"
import type { MeasuredCart } from "./measure-cart.js"
import { countsMoney, type Meter, metersOf } from "./meters.js"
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
  const refusal = availabilityOf(candidate, cart, time)
  if (refusal) return refusal
  if (!allHold(terms.rules, cart.facts)) {
    // Nobody is told why an automatic promotion's rules failed.
    return { reason: "rules_not_met", details: typed === undefined ? undefined : describeUnmetRule(terms.rules, cart) }
  }

  const scope = scopeOf(terms, cart)
  const meters = metersOf(candidate, {
    customer: cart.customer,
    facts: cart.facts,
    currencyCode: cart.currency.code,
    time,
  })
  const lacksOwner = Boolean(uniqueCode?.customer_email) && cart.customer.email === undefined
  if (!meters || lacksOwner) {
    // An automatic promotion is reported as stopped by this only if it had something to give.
    const isMoot = typed === undefined && discountOf(terms, scope, cart, new Balances()).total === 0n
    const attribute = lacksOwner ? "customer_email" : (terms.campaign?.budget?.attribute ?? undefined)
    return isMoot ? { reason: "no_eligible_items" } : { reason: "customer_required", details: { attribute } }
  }
  return scope.targets.length === 0 ? { reason: "no_eligible_items" } : { terms, typed, uniqueCode, scope, meters }
}

/** Whether the promotion is on offer at all: to this customer, at this time, in this currency. */
function availabilityOf({ terms, uniqueCode }: Candidate, cart: MeasuredCart, time: number): Refusal | undefined {
  const { campaign, method } = terms
  const { email } = cart.customer
  const isSomeoneElses = email !== undefined && (uniqueCode?.customer_email ?? email) !== email
  if (isSomeoneElses || (terms.requires_unique_code && !uniqueCode)) return { reason: "not_found" }
  if (!terms.is_active) return { reason: "inactive" }
  if (time < (campaign?.starts_at ?? -Infinity)) return { reason: "not_started" }
  if (time >= Math.min(campaign?.ends_at ?? Infinity, uniqueCode?.expires_at ?? Infinity)) return { reason: "expired" }

  const budgetCurrency = campaign?.budget && countsMoney(campaign.budget) ? campaign.budget.currency_code : null
  const isOther = (code: string | null): boolean => code !== null && code !== cart.currency.code
  return isOther(method.currency_code) || isOther(budgetCurrency) ? { reason: "currency_mismatch" } : undefined
}
