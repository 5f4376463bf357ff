import { MedusaError } from "../../../framework/errors.js"
import { Redemption } from "../models/redemption.js"
import type { LedgerDependencies } from "./dependencies.js"
import { IS_STANDING, type RedemptionResult } from "./redemption-record.js"

const SWEEP_BATCH = 200

/** A hold has its budgets already, so this touches no counter. */
export function confirm(dependencies: LedgerDependencies, id: string): Promise<RedemptionResult> {
  const { database, clock, event_bus, repositoryOf } = dependencies
  return database.transaction(async () => {
    const confirmed = await database.query(
      `update redemption set status = 'confirmed', expires_at = null, updated_at = $2
       where id = $1 and status = 'held' and (expires_at is null or expires_at > $2) returning id`,
      [id, clock.now()],
    )
    const redemption = await repositoryOf(Redemption).retrieve(id)
    if (redemption.status !== "confirmed") {
      const status = redemption.status === "held" ? "expired" : redemption.status
      const message = `The redemption ${id} is ${status}, so it cannot be confirmed. Redeem the cart again.`
      throw new MedusaError("conflict", message, `redemption_${status}`)
    }
    if (confirmed.length > 0) await event_bus.emit("redemption.confirmed", { id })
    return { redemption, changed: confirmed.length > 0 }
  })
}

export function cancel(dependencies: LedgerDependencies, id: string): Promise<RedemptionResult> {
  return dependencies.database.transaction(async () => {
    const canceled = await giveBack(dependencies, "canceled", `id = $3 and ${IS_STANDING} for update`, [id])
    return { redemption: await dependencies.repositoryOf(Redemption).retrieve(id), changed: canceled.length > 0 }
  })
}

/** Cancels the standing redemption of a reference, or else one that has no reference and this request's hash. */
export async function cancelMatching(
  dependencies: LedgerDependencies,
  reference: string | null,
  requestHash: string,
): Promise<void> {
  const which =
    reference === null
      ? `reference is null and deleted_at is null and request_hash = $3 and ${IS_STANDING} order by id desc limit 1 for update`
      : `reference = $3 and ${IS_STANDING} for update`
  await giveBack(dependencies, "canceled", which, [reference ?? requestHash])
}

/** Any number of processes may sweep at once: each skips the holds that another has locked. */
export async function expireOverdueHolds(dependencies: LedgerDependencies): Promise<void> {
  const { database, clock } = dependencies
  const isOverdue = (now: string): string => `status = 'held' and expires_at <= ${now} and deleted_at is null`
  const overdue = await database.query(`select from redemption where ${isOverdue("$1")} limit 1`, [clock.now()])
  if (overdue.length === 0) return
  const which = `${isOverdue("$2")} order by expires_at limit ${SWEEP_BATCH} for update skip locked`
  while ((await giveBack(dependencies, "expired", which, [])).length === SWEEP_BATCH);
}

/** Ends the redemptions that `which` locks and reverses their entries, whatever has become of their promotions. */
function giveBack(
  { database, clock, event_bus }: LedgerDependencies,
  status: "canceled" | "expired",
  which: string,
  values: unknown[],
): Promise<string[]> {
  return database.transaction(async () => {
    const [row] = await database.query<{ ids: string[] }>(
      `with ended as (
         update redemption set status = $1, updated_at = $2
         where id = any(array(select id from redemption where ${which})) returning id)
       select ids, ledger_post(ledger_reversal(ids)) from (select array_agg(id) as ids from ended) all_ended
       where ids is not null`,
      [status, clock.now(), ...values],
    )
    const ids = row?.ids ?? []
    await event_bus.emit(ids.map((id) => ({ name: `redemption.${status}`, data: { id } })))
    return ids
  })
}
