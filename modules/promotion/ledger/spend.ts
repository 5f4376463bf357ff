import { add, type Fraction, toDecimal, ZERO } from "../money/fraction.js"
import type { Meter } from "../pricing/meters.js"
import type { Terms } from "../pricing/terms.js"
import type { LedgerDependencies } from "./dependencies.js"
import { chargesOf, postingsOf } from "./postings.js"
import type { RedemptionDTO } from "./redemption-record.js"

/** One applied promotion. */
export interface Spending {
  readonly terms: Terms
  readonly meters: readonly Meter[]
  /** In major units. */
  readonly amount: Fraction
}

export interface SpendRequest {
  redemption: RedemptionDTO
  requestHash: string
  spendings: readonly Spending[]
}

interface SpendOptions {
  /** A hold under the same reference that has run out. It expires in the same step, to keep to the lock order. */
  overdueId?: string | undefined
  /** Replaces the lock timeout for the rest of the transaction. */
  lockTimeout?: string
}

export interface SpendOutcome {
  outcome: "spent" | "reference_taken" | "over_limit" | "outdated"
  outdatedIds: string[]
}

interface Answer {
  outcome: SpendOutcome["outcome"]
  exhausted_meters?: number[] | null
  has_expired_overdue?: boolean
  outdated_ids?: string[] | null
}

/** In the ambient transaction, stores all the redemptions, takes their budgets and emits their events, or does nothing. */
export async function spend(
  { database, event_bus }: LedgerDependencies,
  requests: readonly SpendRequest[],
  { overdueId, lockTimeout }: SpendOptions,
): Promise<SpendOutcome> {
  const charges = requests.flatMap(({ redemption, spendings }) => chargesOf(redemption.id, spendings))
  const priced = [...new Set(requests.flatMap(({ spendings }) => spendings.map(({ terms }) => terms)))]
  const [{ answer }] = (await database.query("select ledger_spend($1, $2, $3, $4, $5) as answer", [
    JSON.stringify(requests.map(rowOf)),
    JSON.stringify(postingsOf(charges)),
    JSON.stringify(priced.map(versionsOf)),
    overdueId,
    lockTimeout,
  ])) as [{ answer: Answer }]

  if (answer.outcome === "spent") {
    const exhausted = (answer.exhausted_meters ?? []).flatMap((index) => charges[index]?.meter ?? [])
    await event_bus.emit([
      ...(answer.has_expired_overdue ? [{ name: "redemption.expired", data: { id: overdueId } }] : []),
      ...requests.map(({ redemption: { id, status } }) => ({ name: `redemption.${status}`, data: { id } })),
      ...campaignsOf(exhausted, priced).map((id) => ({ name: "campaign.budget_exhausted", data: { id } })),
    ])
  }
  return { outcome: answer.outcome, outdatedIds: answer.outdated_ids ?? [] }
}

function rowOf({ redemption, requestHash, spendings }: SpendRequest): object {
  return { request_hash: requestHash, campaign_discounts: campaignDiscountsOf(spendings), ...redemption }
}

function versionsOf({ id, version, campaign }: Terms): object {
  return { id, version, campaign_id: campaign?.id, campaign_version: campaign?.version }
}

function campaignsOf(meters: readonly Meter[], priced: readonly Terms[]): string[] {
  const budgetIds = new Set(meters.filter(({ kind }) => kind === "campaign").map(({ ownerId }) => ownerId))
  return [
    ...new Set(
      priced.flatMap(({ campaign }) => (campaign?.budget && budgetIds.has(campaign.budget.id) ? campaign.id : [])),
    ),
  ]
}

function campaignDiscountsOf(spendings: readonly Spending[]): Record<string, number> {
  const discounts = new Map<string, Fraction>()
  for (const { terms, amount } of spendings) {
    if (terms.campaign) discounts.set(terms.campaign.id, add(discounts.get(terms.campaign.id) ?? ZERO, amount))
  }
  return Object.fromEntries([...discounts].map(([id, amount]) => [id, toDecimal(amount)]))
}
