import { parse } from "csv-parse/sync"
import { stringify } from "csv-stringify/sync"
import fc from "fast-check"
import iconv from "iconv-lite"
import { expect, test } from "vitest"
import { MedusaError } from "../../../../framework/index.js"
import { trimCode } from "../../pricing/code-key.js"
import { rowsIn } from "./code-file.fixture.js"
import { markAsText } from "./spreadsheet-text.js"
import { csvOf, HEADER } from "./write-codes.js"

const RUNS = { seed: 6, numRuns: 300 }
const AWKWARD = [
  "=",
  "+",
  "-",
  "@",
  "'",
  '"',
  ",",
  ";",
  "|",
  " ",
  "0",
  "1",
  "E+11",
  "code",
  "Total",
  "sep=",
  "```",
  "É",
  "😀",
]

const codesOf = (code) =>
  fc.array(
    fc.record(
      {
        code,
        limit: fc.integer({ min: 1, max: 2 ** 31 - 1 }),
        customer_email: fc.option(fc.emailAddress().filter((email) => !email.startsWith("'"))),
        expires_at: fc.option(
          fc
            .date({ min: new Date("2000"), max: new Date("9999"), noInvalidDate: true })
            .map((date) => date.toISOString()),
        ),
      },
      { noNullPrototype: true },
    ),
    { maxLength: 8 },
  )

const anyCode = fc
  .oneof(fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 4 }), fc.string({ unit: "grapheme" }))
  .map(trimCode)
  .filter((code) => code !== "" && !code.includes("\ufffd"))
const exported = (codes) => HEADER + csvOf(codes.map((code) => ({ ...code, used: 0 })))
const withoutRows = (rows) => rows.map(({ row, ...code }) => code)

test("an export imports again unchanged", () =>
  fc.assert(
    fc.asyncProperty(codesOf(anyCode), async (codes) => {
      expect(withoutRows(await rowsIn(Buffer.from(exported(codes))))).toEqual(codes)
    }),
    RUNS,
  ))

test("no exported cell begins a formula, whichever separator the spreadsheet expects", () => {
  fc.assert(
    fc.property(codesOf(anyCode), fc.constantFrom(",", ";"), (codes, delimiter) => {
      // Like a spreadsheet, this honours a quote at the start of a cell whatever follows its end.
      const cells = parse(exported(codes), { delimiter, relax_quotes: true, relax_column_count: true }).flat()
      expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([])
    }),
    RUNS,
  )
})

test("only what a spreadsheet would convert is marked as text", () => {
  for (const text of ["007", "1234567890123456", "12E5", "1-2", "MAR10", "1dec", "TRUE", "10AM", "$5", "'A"]) {
    expect(markAsText(text)).toBe(`'${text}`)
  }
  for (const text of ["SAVE10", "2CDF7HJK9M", "SPRING-7K", "10OFF", "ana@example.com"])
    expect(markAsText(text)).toBe(text)
})

const saving = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t"),
  record_delimiter: fc.constantFrom("\n", "\r\n", "\r"),
  quoted: fc.boolean(),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
  addBOM: fc.boolean(),
  title: fc.constantFrom([], [["Codes"]], [["Spring; all, März"], [""]]),
  columns: fc.shuffledSubarray(["code", "limit", "customer_email", "expires_at", "note"], { minLength: 5 }),
  isUpperCase: fc.boolean(),
  chunkBytes: fc.integer({ min: 1, max: 200 }),
})

test("however a table is saved and sent, the same codes are read", () =>
  fc.assert(
    fc.asyncProperty(codesOf(fc.stringMatching(/^[0-9A-DÉЖ][\w,;"É-]{0,8}\d$/)), saving, async (codes, how) => {
      const header = how.columns.map((name) => (how.isUpperCase ? name.toUpperCase() : name))
      const rows = codes.flatMap((code) => [how.columns.map((name) => ({ ...code, note: 'a "b",\nc' })[name]), [""]])
      const { delimiter, record_delimiter, quoted } = how
      const text = stringify([...how.title, header, ...rows], { delimiter, record_delimiter, quoted })
      const bytes = iconv.encode(text, how.encoding, { addBOM: how.addBOM })
      async function* open() {
        for (let at = 0; at < bytes.length; at += how.chunkBytes) yield bytes.subarray(at, at + how.chunkBytes)
      }
      expect(withoutRows(await rowsIn(open))).toEqual(codes)
    }),
    RUNS,
  ))

test("any bytes give storable codes or a refusal that a caller can be shown", () => {
  const scraps = [...AWKWARD, "\n", "\r", "\t", "\0", "limit", "expires_at", "01/02/31", "9:30", "\xc9"]
  const soup = fc.string({ unit: fc.constantFrom(...scraps), maxLength: 40 }).map((text) => Buffer.from(text, "latin1"))
  const header = fc.constantFrom("", "code,expires_at,limit\n").map((text) => Buffer.from(text))
  return fc.assert(
    fc.asyncProperty(header, fc.oneof(soup, fc.uint8Array()), async (...parts) => {
      const rows = await rowsIn(Buffer.concat(parts)).catch((error) => {
        expect(error).toBeInstanceOf(MedusaError)
        return []
      })
      for (const row of rows) expect(row.reason ?? row.code).toMatch(/^[^\p{Cc}\p{Surrogate}]{1,255}$/u)
    }),
    { ...RUNS, numRuns: 1000 },
  )
})
