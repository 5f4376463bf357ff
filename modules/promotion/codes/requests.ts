import { z } from "zod"
import { schemas } from "../../../framework/index.js"
import { TimeZone } from "../models/value-schemas.js"
import { ShortText } from "../pricing/cart-schema.js"

const MAX_GENERATED = 1_000_000

export const Generation = z.strictObject({
  count: z.int().min(1).max(MAX_GENERATED, "must be at most 1,000,000"),
  prefix: ShortText.max(100)
    .regex(/^(?!\s)[^\p{C}\ufffd]*$/u, "must not begin with a space or hold an invisible character")
    .default(""),
  length: z.int().min(1).max(64).default(10).describe("Of the random part, after the prefix"),
  limit: z.int32().min(1).default(1).describe("How often each code can be used"),
  expires_at: schemas.dateTime.nullish(),
})

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

/** Each settles something that a file may leave open. */
export const ReadingOptions = z.strictObject({
  encoding: z.string().max(40).optional().describe("Such as windows-1252. A byte-order mark overrides it"),
  date_order: z.enum(DATE_ORDERS).optional().describe("How to read a date such as 01/02/2031"),
  time_zone: TimeZone.optional().describe("Of dates and times that have no offset"),
})
export type ReadingOptions = z.output<typeof ReadingOptions>

/** A file's content, or a function that opens it. A file is read more than once, each time from its start. */
export type CsvSource = string | Uint8Array | (() => AsyncIterable<Uint8Array>)

interface BulkInput {
  promotion_id: string
  /** Called now and then with the number of codes or rows dealt with so far. */
  onProgress?: (done: number) => void
}

export type GenerateCodesInput = BulkInput & z.input<typeof Generation>
export type ImportCodesInput = BulkInput & ReadingOptions & { csv: CsvSource }

export const ImportReport = z.object({
  created: z.int(),
  skipped: z
    .array(
      z.object({
        row: z.int().describe("As a spreadsheet numbers it"),
        reason: z.enum([
          "duplicate",
          "already_exists",
          "invalid_row",
          "invalid_code",
          "invalid_limit",
          "invalid_customer_email",
          "invalid_expires_at",
        ]),
        message: z.string(),
      }),
    )
    .describe("The first 1,000 rows of each reason"),
  skipped_count: z.int(),
  ignored_columns: z.array(z.string()),
})
export type ImportReport = z.output<typeof ImportReport>
export type SkippedRow = ImportReport["skipped"][number]
