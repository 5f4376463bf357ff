import { stringify } from "csv-stringify/sync"
import type { NewCode } from "../new-code.js"
import { markAsText } from "./spreadsheet-text.js"

export interface ExportedCode extends NewCode {
  used: number
}

/** Without the byte-order mark, Excel would read the file in the computer's own code page. */
export const HEADER = "\ufeffcode,limit,customer_email,expires_at,used\r\n"

export function csvOf(codes: readonly ExportedCode[]): string {
  const records = codes.map(({ code, limit, customer_email, expires_at, used }) => [
    markAsText(code),
    limit,
    markAsText(customer_email ?? ""),
    expires_at,
    used,
  ])
  // Where the list separator is a semicolon, what follows one would start a cell of its own.
  return stringify(records, { record_delimiter: "\r\n", quoted_match: /;/ })
}
