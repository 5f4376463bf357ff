import { isStorableText } from "../../pricing/cart-schema.js"
import { trimCode } from "../../pricing/code-key.js"
import { normalizeEmail } from "../../pricing/customer.js"
import { Fault, quoted } from "./problems.js"
import { SUM_LABEL, unmark } from "./spreadsheet-text.js"

const MAX_LIMIT = 2 ** 31 - 1
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#+)$/
const EMAIL = /^[^\s\p{C}\ufffd@,;"<>]+@[^\s\p{C}\ufffd@,;"<>]+$/u

export function readCode(cell: string): string | Fault {
  if (/^\d([.,]\d+)?E\+\d\d$/.test(cell)) {
    return new Fault(`${quoted(cell)} is a long number that a spreadsheet has rounded. Format the column as text`)
  }
  if (SUM_LABEL.test(cell))
    return new Fault(`${quoted(cell)} was taken for a row of sums. If it is a code, write '${cell}`)
  if (SPREADSHEET_ERROR.test(cell)) return new Fault(`${quoted(cell)} is a spreadsheet's error value`)
  const code = trimCode(unmark(cell))
  if (code === "") return new Fault("the code is empty")
  if (/[\p{Cc}\ufffd]/u.test(code)) {
    return new Fault(`${quoted(code)} holds a line break, a control character or one that was lost in decoding`)
  }
  return isStorableText(code) ? code : new Fault("the code is longer than the limit of 255 characters")
}

export function readLimit(cell: string, delimiter: string): number | Fault {
  if (cell === "") return 1
  // Where cells are parted by commas, the comma is not the decimal mark.
  if (/^\d{1,3}[.,]000$/.test(cell) && !(delimiter === "," && cell.includes(","))) {
    return new Fault(`the limit ${quoted(cell)} could be ${parseInt(cell)} or ${parseInt(cell)}000. Write only digits`)
  }
  // With an exponent, a number may have been rounded, unless it shows all its digits.
  const [, decimals = "", exponent] = /^\d(?:\.(\d+))?E\+(\d\d)$/i.exec(cell) ?? []
  const digits = decimals.length >= Number(exponent) ? String(Number(cell)) : cell.normalize("NFKC")
  const whole = digits.replace(/^\+|[.,]0{1,2}$/g, "")
  const isWhole = /^(\d+|[1-9]\d{0,2}([.,'’\s]\d{3})+)$/.test(whole)
  const limit = isWhole ? Number(whole.replace(/\D/g, "")) : 0
  if (limit >= 1 && limit <= MAX_LIMIT) return limit
  return new Fault(`the limit ${quoted(cell)} is not a whole number from 1 to ${MAX_LIMIT}`)
}

export function readEmail(cell: string): string | null | Fault {
  if (cell === "") return null
  const email = normalizeEmail(cell)
  return isStorableText(email) && EMAIL.test(email) ? email : new Fault(`${quoted(cell)} is not an email address`)
}
