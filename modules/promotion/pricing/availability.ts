import type { Candidate } from "./candidate.js"
import { countsMoney, type Payer } from "./meters.js"
import type { Refusal } from "./refusal.js"

/** Why the promotion is not on offer at all: to this customer, at this time, in this currency. */
export function unavailabilityOf({ terms, uniqueCode }: Candidate, payer: Payer): Refusal | undefined {
  const { campaign, method } = terms
  const {
    customer: { email },
    currencyCode,
    time,
  } = payer
  const isSomeoneElses = email !== undefined && (uniqueCode?.customer_email ?? email) !== email
  if (isSomeoneElses || (terms.requires_unique_code && !uniqueCode)) return { reason: "not_found" }
  if (!terms.is_active) return { reason: "inactive" }
  if (time < (campaign?.starts_at ?? -Infinity)) return { reason: "not_started" }
  if (time >= Math.min(campaign?.ends_at ?? Infinity, uniqueCode?.expires_at ?? Infinity)) return { reason: "expired" }

  const budgetCurrency = campaign?.budget && countsMoney(campaign.budget) ? campaign.budget.currency_code : null
  const isOther = (code: string | null): boolean => code !== null && code !== currencyCode
  return isOther(method.currency_code) || isOther(budgetCurrency) ? { reason: "currency_mismatch" } : undefined
}

export function customerRequired({ terms, uniqueCode }: Candidate, payer: Payer): Refusal {
  const lacksOwner = uniqueCode?.customer_email && payer.customer.email === undefined
  const attribute = lacksOwner ? "customer_email" : (terms.campaign?.budget?.attribute ?? undefined)
  return { reason: "customer_required", details: { attribute } }
}
