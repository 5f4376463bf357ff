import { LRUCache } from "lru-cache"
import { DAY } from "../../pricing/period.js"

export interface DateAndTime {
  date: string
  /** Since midnight. */
  milliseconds: number
  offsetMilliseconds: number | undefined
}

const TIME =
  /(?:t|,?\s+(?:at )?)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?\s*([ap]m)?\s*(z|utc|gmt)?([+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/i

function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(text) ?? []
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000
}

/** A time that is not valid stays in `date`, which is then not valid either. */
export function splitTime(text: string): DateAndTime {
  const found = TIME.exec(text)
  const [, hour, minute, second = 0, fraction = "", half, utc, offset] = found ?? []
  if (!found || Number(hour) > (half ? 12 : 23)) return { date: text, milliseconds: 0, offsetMilliseconds: undefined }
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hour)
  const seconds = (hours * 60 + Number(minute)) * 60 + Number(second)
  const zone = offset ?? utc
  return {
    date: text.slice(0, found.index),
    milliseconds: seconds * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3)),
    offsetMilliseconds: zone === undefined ? undefined : offsetOf(zone),
  }
}

/** The clocks of one time zone. */
export class Zone {
  readonly #format: Intl.DateTimeFormat
  readonly #offsetsByDay = new LRUCache<number, number>({ max: 10_000, memoMethod: (day) => this.#offsetAt(day * DAY) })

  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" })
  }

  /** When the clocks show `wallTime`. Of a repeated hour it is the first, and a skipped hour counts as the next. */
  instantOf(wallTime: number): number {
    const day = Math.floor(wallTime / DAY)
    const [before, after] = [this.#offsetsByDay.memo(day - 1), this.#offsetsByDay.memo(day + 2)]
    const fits = (offset: number): boolean => this.#offsetAt(wallTime - offset) === offset
    return wallTime - (before === after || fits(before) || !fits(after) ? before : after)
  }

  #offsetAt(time: number): number {
    return offsetOf(this.#format.format(time))
  }
}
