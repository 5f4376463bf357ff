import { MedusaError } from "../../../framework/errors.js"
import { generateId } from "../../../framework/ids.js"
import { Redemption } from "../models/redemption.js"
import type { LedgerDependencies } from "./dependencies.js"
import type { GroupSpender } from "./group-spender.js"
import { IS_STANDING, type RedemptionDTO, type RedemptionResult } from "./redemption-record.js"
import { spend, type Spending, type SpendRequest } from "./spend.js"

export interface RecordDependencies extends LedgerDependencies {
  group: GroupSpender
}

/** What earlier attempts at one request have learnt. */
export interface Attempt {
  /** Whether codes may come from memory, which can be up to a second behind. */
  trustsCaches: boolean
  /** Promotions that the database holds at another version than they were priced at. */
  outdatedIds: string[]
  /** A hold that has run out and that this request replaces. Its usage does not count. */
  overdueId?: string
}

type Priced = "currency_code" | "discount_total" | "tax_total" | "total" | "adjustments" | "applied" | "rejected"

export interface Draft {
  fields: Pick<RedemptionDTO, Priced | "customer_id">
  spendings: Spending[]
}

export interface RecordRequest {
  reference: string | null
  requestHash: string
  /** `Infinity` holds until it is confirmed or canceled. Without it, the redemption is confirmed at once. */
  holdSeconds: number | undefined
  /** Prices the request as things stand, or answers why it is refused. */
  draft(attempt: Attempt, now: Date): Promise<Draft | MedusaError>
}

/** An attempt is lost only to another request's success or to an edit, so a long run of losses is rare. */
const MAX_ATTEMPTS = 50

/** Prices without locks and lets the database judge the result, pricing again whenever it was overtaken. */
export async function record(dependencies: RecordDependencies, request: RecordRequest): Promise<RedemptionResult> {
  const { database, clock, group } = dependencies
  const attempt: Attempt = { trustsCaches: true, outdatedIds: [] }
  if (database.currentTransaction) return recordAlone(dependencies, request, attempt)

  const now = clock.now()
  const draft = await request.draft(attempt, now)
  // The caches would only refuse it again.
  if (draft instanceof MedusaError) return recordAlone(dependencies, request, { ...attempt, trustsCaches: false })
  const wanted = spendRequestOf(request, draft, now)
  const isSpent = await group.add(wanted)
  return isSpent ? { redemption: wanted.redemption, changed: true } : recordAlone(dependencies, request, attempt)
}

function recordAlone(
  dependencies: LedgerDependencies,
  request: RecordRequest,
  attempt: Attempt,
): Promise<RedemptionResult> {
  const { database, clock } = dependencies
  return database.transaction(async () => {
    for (let count = 0; count < MAX_ATTEMPTS; count++) {
      const now = clock.now()
      const draft = await request.draft(attempt, now)
      if (!(draft instanceof MedusaError)) {
        const wanted = spendRequestOf(request, draft, now)
        const spent = await spend(dependencies, [wanted], { overdueId: attempt.overdueId })
        if (spent.outcome === "spent") return { redemption: wanted.redemption, changed: true }
        if (spent.outcome !== "reference_taken") {
          attempt.trustsCaches = false
          attempt.outdatedIds.push(...spent.outdatedIds)
          continue
        }
      }

      // Asked even after a refusal: a repeated request is refused by the very budget that it took the first time.
      const standing = await standingFor(dependencies, request, now)
      if (standing && "redemption" in standing) return standing
      if (standing && standing.overdueId !== attempt.overdueId) attempt.overdueId = standing.overdueId
      else if (draft instanceof MedusaError && !attempt.trustsCaches) refuse(dependencies, draft)
      attempt.trustsCaches = false
    }
    throw new MedusaError(
      "conflict",
      "The cart's promotions kept changing while it was priced. Try again.",
      "database_busy",
    )
  })
}

function refuse({ refusals }: LedgerDependencies, error: MedusaError): never {
  refusals.inc({ reason: error.code ?? error.type })
  throw error
}

function spendRequestOf(
  { reference, requestHash, holdSeconds }: RecordRequest,
  { fields, spendings }: Draft,
  now: Date,
): SpendRequest {
  const runsOut = holdSeconds !== undefined && holdSeconds !== Infinity
  const redemption: RedemptionDTO = {
    id: generateId("red"),
    reference,
    status: holdSeconds === undefined ? "confirmed" : "held",
    expires_at: runsOut ? new Date(now.getTime() + holdSeconds * 1000) : null,
    promotion_ids: spendings.map(({ terms }) => terms.id),
    campaign_ids: [...new Set(spendings.flatMap(({ terms }) => terms.campaign?.id ?? []))],
    created_at: now,
    updated_at: now,
    deleted_at: null,
    ...fields,
  }
  return { redemption, requestHash, spendings }
}

async function standingFor(
  dependencies: LedgerDependencies,
  { reference, requestHash }: RecordRequest,
  now: Date,
): Promise<RedemptionResult | { overdueId: string } | undefined> {
  const { database, repositoryOf } = dependencies
  const [standing] = await database.query<{ id: string; request_hash: string; is_overdue: boolean | null }>(
    `select id, request_hash, status = 'held' and expires_at <= $2 as is_overdue
     from redemption where reference = $1 and ${IS_STANDING}`,
    [reference, now],
  )
  if (!standing) return undefined
  if (standing.is_overdue) return { overdueId: standing.id }
  if (standing.request_hash !== requestHash) {
    const message = `The reference ${JSON.stringify(reference)} belongs to ${standing.id}, made by a different request. Cancel that first, or use another reference.`
    refuse(dependencies, new MedusaError("conflict", message, "reference_reused"))
  }
  // It may have been canceled since the statement above, and success must mean that the budget is taken.
  const [redemption] = await repositoryOf(Redemption).list({ id: standing.id, status: ["held", "confirmed"] })
  return redemption && { redemption, changed: false }
}
