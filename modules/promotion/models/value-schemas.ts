import { z } from "zod"
import { MAX_MINOR_UNITS } from "../money/minor-units.js"

export const amount = z.number().min(0).max(Number(MAX_MINOR_UNITS))

export const Tier = z.strictObject({
  min_subtotal: amount.nullish(),
  min_quantity: z.int32().min(1).nullish(),
  value: amount,
})

function isTimeZone(timeZone: string): boolean {
  try {
    // Newer versions of Node also take an offset, which PostgreSQL would read with the opposite sign.
    return /^[a-z]/i.test(new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone)
  } catch {
    return false
  }
}

export const TimeZone = z.string().max(64).refine(isTimeZone, "must be a time zone such as Europe/Berlin")

export const Reset = z.strictObject({ every: z.enum(["day", "week", "month", "year"]), time_zone: TimeZone })
