import { z } from "zod"
import { invalidData, validate } from "../../../framework/index.js"
import { TimeZone } from "../models/value-schemas.js"
import type { LedgerDependencies } from "../ledger/dependencies.js"
import { DAY, localDateAt, startOfLocalDate } from "../pricing/period.js"

const DEFAULT_DAYS = 30
const MAX_DAYS = 366

const date = z.iso.date().refine((text) => text >= "1970" && text < "9999", "must be from 1970 to 9998")

export const DiscountsQuery = z.strictObject({
  from: date.optional().describe(`The first day; by default ${DEFAULT_DAYS - 1} days before the last`),
  to: date.optional().describe("The last day; by default today"),
  time_zone: TimeZone.default("UTC"),
  campaign_id: z.string().optional().describe("Counts only what this campaign's promotions gave"),
})
export type DiscountsQuery = z.input<typeof DiscountsQuery>

export const DailyDiscount = z.object({
  date: z.iso.date(),
  currency_code: z.string().nullable(),
  amount: z.number(),
  redemptions: z.int(),
})
export type DailyDiscount = z.output<typeof DailyDiscount>

/** The discounts of confirmed redemptions, by the day they were made and by currency. Days with none are left out. */
export async function discountsByDay(
  { database, clock }: LedgerDependencies,
  query: DiscountsQuery,
): Promise<DailyDiscount[]> {
  const { from, to, time_zone, campaign_id } = validate(DiscountsQuery, query, "query")
  const last = to === undefined ? localDateAt(clock.now().getTime(), time_zone) : Date.parse(to)
  const first = from === undefined ? last - (DEFAULT_DAYS - 1) * DAY : Date.parse(from)
  const days = (last - first) / DAY + 1
  if (days < 1 || days > MAX_DAYS) throw invalidData(`from and to must span from 1 to ${MAX_DAYS} days.`)

  // Worked out here, so that these days are the ones that budgets reset on, whatever zones the database knows.
  const starts = Array.from({ length: days + 1 }, (_, day) => new Date(startOfLocalDate(first + day * DAY, time_zone)))
  const [amount, isCounted] =
    campaign_id === undefined
      ? ["discount_total", "discount_total > 0"]
      : ["(campaign_discounts ->> $4)::numeric", "campaign_ids @> array[$4::text]"]
  const rows = await database.query<Omit<DailyDiscount, "date"> & { day: number }>(
    `select width_bucket(created_at, $1::timestamptz[]) - 1 as day, currency_code,
       sum(${amount})::float8 as amount, count(*)::float8 as redemptions
     from redemption
     where created_at >= $2 and created_at < $3 and deleted_at is null and status = 'confirmed' and ${isCounted}
     group by day, currency_code order by day, currency_code`,
    [starts, starts[0], starts.at(-1), ...(campaign_id === undefined ? [] : [campaign_id])],
  )
  return rows.map(({ day, ...sums }) => ({ date: new Date(first + day * DAY).toISOString().slice(0, 10), ...sums }))
}
