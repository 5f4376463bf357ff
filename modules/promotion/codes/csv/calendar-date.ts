import { DATE_ORDERS, type DateOrder } from "../requests.js"

/** The days that a text can mean, each as its midnight in UTC, by the order that gives it. */
export type DateReadings = Partial<Record<DateOrder, number>>

const MONTHS = "january february march april may june july august september october november december".split(" ")
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/

function dayOf(year = "", month = "", day = ""): number | undefined {
  if (!/^(\d\d|[1-9]\d{3})-\d\d?-\d\d?$/.test(`${year}-${month}-${day}`)) return undefined
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), Number(month) - 1, Number(day)))
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() : undefined
}

function ordersThatFit(text: string, monthNameAt: number): readonly DateOrder[] {
  if (monthNameAt === 0) return ["mdy"]
  // Nobody puts the month first and parts it with dots, or writes 31-Mar-01 for the first of March.
  if (monthNameAt === 1 || /^\d+\. ?\d+\./.test(text)) return /^\d{4}/.test(text) ? ["ymd"] : ["dmy"]
  return monthNameAt === -1 ? DATE_ORDERS : []
}

export function readingsOf(date: string): DateReadings {
  // How a spreadsheet shows a date whose cell has lost its format. These are the years 2009 to 2119.
  if (/^[4-7]\d{4}$/.test(date)) return { ymd: Date.UTC(1899, 11, 30 + Number(date)) }
  const text = date
    .normalize("NFKC")
    .toLowerCase()
    .replace(WEEKDAY, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
  const words = text.split(/[\s,./-]+/).filter((word) => word !== "")
  if (words.length !== 3) return {}
  const months = words.map((word) => (word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word)) + 1))
  const [first, second, third] = words.map((word, at) => (months[at] ? String(months[at]) : word))
  const days = { dmy: dayOf(third, second, first), mdy: dayOf(third, first, second), ymd: dayOf(first, second, third) }
  const orders = ordersThatFit(
    text,
    months.findIndex((month) => month > 0),
  )
  return Object.fromEntries(orders.flatMap((order) => (days[order] === undefined ? [] : [[order, days[order]]])))
}
