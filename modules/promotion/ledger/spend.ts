import type { Database } from "../../../framework/database/database.js"
import { add, type Fraction, toDecimal, ZERO } from "../money/fraction.js"
import type { Meter } from "../pricing/meters.js"
import type { Terms } from "../pricing/terms.js"
import { chargesOf, postingsOf } from "./postings.js"
import type { RedemptionDTO } from "./redemption-record.js"

/** One applied promotion. */
export interface Spending {
  readonly terms: Terms
  readonly meters: readonly Meter[]
  /** In major units. */
  readonly amount: Fraction
}

export type SpendOutcome =
  | { outcome: "spent"; exhausted: Meter[]; hasExpiredOverdue: boolean }
  | { outcome: "reference_taken" }
  | { outcome: "over_limit" | "outdated"; outdatedIds: string[] }

interface Answer {
  outcome: SpendOutcome["outcome"]
  exhausted_meters?: number[] | null
  has_expired_overdue?: boolean
  outdated_ids?: string[] | null
}

export interface SpendRequest {
  redemption: RedemptionDTO
  requestHash: string
  spendings: readonly Spending[]
  /** A hold under the same reference that has run out. It expires in the same step, to keep to the lock order. */
  overdueId: string | undefined
}

/** Stores a redemption and takes its budgets in one round trip, or changes nothing. */
export async function spend(database: Database, request: SpendRequest): Promise<SpendOutcome> {
  const { redemption, requestHash, spendings, overdueId } = request
  const charges = chargesOf(spendings)
  const row = { request_hash: requestHash, campaign_discounts: campaignDiscountsOf(spendings), ...redemption }
  const versions = spendings.map(({ terms: { id, version, campaign } }) => {
    return { id, version, campaign_id: campaign?.id, campaign_version: campaign?.version }
  })
  const [{ answer }] = (await database.query("select ledger_spend($1, $2, $3, $4) as answer", [
    JSON.stringify(row),
    JSON.stringify(postingsOf(charges)),
    JSON.stringify(versions),
    overdueId,
  ])) as [{ answer: Answer }]

  const { outcome } = answer
  if (outcome === "reference_taken") return { outcome }
  if (outcome !== "spent") return { outcome, outdatedIds: answer.outdated_ids ?? [] }
  const exhausted = (answer.exhausted_meters ?? []).flatMap((index) => charges[index]?.meter ?? [])
  return { outcome, exhausted, hasExpiredOverdue: answer.has_expired_overdue === true }
}

function campaignDiscountsOf(spendings: readonly Spending[]): Record<string, number> {
  const discounts = new Map<string, Fraction>()
  for (const { terms, amount } of spendings) {
    if (terms.campaign) discounts.set(terms.campaign.id, add(discounts.get(terms.campaign.id) ?? ZERO, amount))
  }
  return Object.fromEntries([...discounts].map(([id, amount]) => [id, toDecimal(amount)]))
}
