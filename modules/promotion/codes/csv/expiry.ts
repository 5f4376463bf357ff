import { LRUCache } from "lru-cache"
import { isStorableDate } from "../../../../framework/date-time.js"
import { DATE_ORDERS, type DateOrder, type ReadingOptions } from "../requests.js"
import { readingsOf, type DateReadings } from "./calendar-date.js"
import { Ambiguity, Fault, quoted } from "./problems.js"
import { splitTime, Zone } from "./time-of-day.js"

const MAX_LENGTH = 64

/** Reads the `expires_at` cells of one file. */
export class ExpiryReader {
  readonly #zone: Zone | undefined
  readonly #isOrderGiven: boolean
  readonly #readings = new LRUCache<string, DateReadings>({ max: 10_000, memoMethod: readingsOf })
  #orders: readonly DateOrder[]

  constructor({ date_order, time_zone }: ReadingOptions) {
    this.#zone = time_zone === undefined ? undefined : new Zone(time_zone)
    this.#isOrderGiven = date_order !== undefined
    this.#orders = date_order ? [date_order] : DATE_ORDERS
  }

  /** A date such as 25/03/2031 shows how the file's other dates are written. */
  learnFrom(cell: string): void {
    if (this.#isOrderGiven || cell.length > MAX_LENGTH) return
    const { date } = splitTime(cell)
    if (!isOrderOpen(date)) return
    const readings = this.#readings.memo(date)
    if (Object.keys(readings).length > 0) this.#orders = this.#orders.filter((order) => order in readings)
  }

  /** Answers in ISO 8601. */
  read(cell: string): string | null | Fault | Ambiguity {
    if (cell === "") return null
    if (cell.length > MAX_LENGTH) return notADate(cell)
    const { date, milliseconds, offsetMilliseconds } = splitTime(cell)
    const day = this.#dayOf(date, cell)
    if (typeof day !== "number") return day
    // A spreadsheet writes 00:00 after a bare date, which is midnight UTC here as in the rest of the API.
    if (offsetMilliseconds === undefined && milliseconds > 0 && !this.#zone) {
      return new Ambiguity(
        "ambiguous_time",
        "time_zone",
        `${quoted(cell)} has no offset from UTC`,
        "Europe/Berlin or UTC",
      )
    }
    const wallTime = day + milliseconds
    const time = offsetMilliseconds === undefined ? this.#zone?.instantOf(wallTime) : wallTime - offsetMilliseconds
    const expiry = new Date(time ?? wallTime)
    return isStorableDate(expiry) ? expiry.toISOString() : notADate(cell)
  }

  #dayOf(date: string, cell: string): number | Fault | Ambiguity {
    const readings = this.#readings.memo(date)
    // Where the file's dates contradict each other, each must speak for itself.
    const orders = isOrderOpen(date) && this.#orders.length > 0 ? this.#orders : DATE_ORDERS
    const [day, rival] = new Set(orders.flatMap((order) => readings[order] ?? []))
    if (day === undefined) return notADate(cell)
    if (rival === undefined) return day
    const [one, other] = [day, rival].map((time) => new Date(time).toISOString().slice(0, 10))
    const problem = `${quoted(cell)} could be ${one ?? ""} or ${other ?? ""}`
    return new Ambiguity("ambiguous_date", "date_order", problem, "dmy or mdy")
  }
}

/** Whether the way a date is written leaves the order of its parts to convention. */
function isOrderOpen(date: string): boolean {
  return /^(\p{L}+,? )?\d\d?[/ -]+\d\d?[/ -]/u.test(date)
}

function notADate(cell: string): Fault {
  return new Fault(`${quoted(cell)} is not a date. Write it like 2031-03-01 or 2031-03-01T09:00:00Z`)
}
