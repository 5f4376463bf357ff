import { quoted, unreadableFile } from "./problems.js"

/** The names that a column may have, in lower case without spaces or punctuation. */
const NAMES = {
  code: /^((promo|promotion|coupon|voucher|discount|unique)?codes?|coupons?|vouchers?)$/,
  limit: /^((usage|use|redemption)?limit|max(imum)?(uses|usage|redemptions))$/,
  customer_email: /^(customer)?email(address)?$/,
  expires_at: /^(expires(at|on)?|(expiry|expiration)(date)?|valid(until|to))$/,
}

export type Field = keyof typeof NAMES
export const FIELDS = Object.keys(NAMES) as Field[]

/** Where each field is in a row. */
export type Columns = Partial<Record<Field, number>>

function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "")
}

export function fieldNamed(name: string): Field | undefined {
  return FIELDS.find((field) => NAMES[field].test(plain(name)))
}

export function isOwnName(name: string, field: Field): boolean {
  return plain(name) === plain(field)
}

/** A field's own name wins over its other names. */
export function columnsOf(header: readonly string[]): Columns {
  const columns: Columns = {}
  for (const field of FIELDS) {
    const own = header.filter((name) => isOwnName(name, field))
    const [name, rival] = own.length > 0 ? own : header.filter((other) => fieldNamed(other) === field)
    if (name === undefined) continue
    if (rival !== undefined) {
      throw unreadableFile(`The columns ${quoted(name)} and ${quoted(rival)} could both be ${field}. Rename one.`)
    }
    columns[field] = header.indexOf(name)
  }
  return columns
}
