import { add, type Fraction, toDecimal, ZERO } from "../money/fraction.js"
import { chargeOn, type Counter, type Meter } from "../pricing/meters.js"

/**
 * An overall counter is spread over this many rows, so that redemptions do not queue for one. It may be raised in a
 * later release only once no process of an earlier one is running.
 */
const STRIPES = 8

/** What identifies a counter in `ledger_counter` and `ledger_entry`. */
export interface CounterKey {
  owner_id: string
  attribute: string
  value: string
  currency_code: string
  period_start: string
  period_end: string
}

export interface Posting extends CounterKey {
  redemption_id: string
  stripe: number
  amount: number
  /** For a counter that a limit reads: the meter's place in the list, the limit, and the counter's sign. */
  meter?: number
  limit?: number | null
  sign?: number
}

export interface Charge {
  readonly redemptionId: string
  readonly meter: Meter
  /** In uses or major units. */
  readonly amount: Fraction
}

export function counterKeyOf({ ownerId, currency, period }: Meter, { attribute, value }: Counter): CounterKey {
  return {
    owner_id: ownerId,
    attribute,
    value,
    currency_code: currency ?? "",
    period_start: period ? timeText(period.start) : "-infinity",
    period_end: period ? timeText(period.end) : "infinity",
  }
}

/** A period may reach past the years that ISO text and PostgreSQL agree on. */
function timeText(time: number): string {
  const date = new Date(time)
  if (date.getUTCFullYear() < 1) return "-infinity"
  return date.getUTCFullYear() > 9999 ? "infinity" : date.toISOString()
}

/** Adds up what several discounts take from the meters that they share. */
export function chargesOf(
  redemptionId: string,
  discounts: readonly { meters: readonly Meter[]; amount: Fraction }[],
): Charge[] {
  const charges = new Map<string, Charge>()
  for (const { meters, amount } of discounts) {
    for (const meter of meters) {
      charges.set(meter.key, {
        redemptionId,
        meter,
        amount: add(charges.get(meter.key)?.amount ?? ZERO, chargeOn(meter, amount)),
      })
    }
  }
  return [...charges.values()]
}

let lastStripe = Math.floor(Math.random() * STRIPES)

export function postingsOf(charges: readonly Charge[]): Posting[] {
  const ownStripe = (lastStripe = (lastStripe + 1) % STRIPES)
  return charges.flatMap(({ redemptionId, meter, amount }, index) =>
    meter.counters.flatMap((counter) => {
      const key = { redemption_id: redemptionId, ...counterKeyOf(meter, counter) }
      const isStriped = counter.attribute === ""
      const limited = meter.limit === null ? undefined : { meter: index, limit: meter.limit, sign: counter.sign }
      const posting: Posting = { stripe: isStriped ? ownStripe : 0, amount: toDecimal(amount), ...limited, ...key }
      if (!isStriped || !limited) return [posting]
      // A limit holds only if nobody adds to another stripe while they are summed. Posting 0 locks one.
      return Array.from({ length: STRIPES }, (_, stripe) =>
        stripe === ownStripe ? posting : { stripe, amount: 0, ...key },
      )
    }),
  )
}
