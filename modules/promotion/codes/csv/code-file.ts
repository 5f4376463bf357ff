import { trimCode } from "../../pricing/code-key.js"
import type { NewCode } from "../new-code.js"
import type { CsvSource, ReadingOptions, SkippedRow } from "../requests.js"
import { readCode, readEmail, readLimit } from "./cells.js"
import { inAnyCodePage, inCodePage } from "./code-page.js"
import { FIELDS, type Field } from "./columns.js"
import { encodingOf, SOME_CODE_PAGE, textOf, type Encoding } from "./encoding.js"
import { ExpiryReader } from "./expiry.js"
import { layoutOf, type Layout } from "./layout.js"
import { Ambiguity, Fault, quoted } from "./problems.js"
import { recordsOf, type CsvRecord } from "./records.js"
import { unmark } from "./spreadsheet-text.js"

export interface CodeRow extends NewCode {
  row: number
}

/** A CSV file of codes, in whatever way it was saved. Reading it takes little memory, whatever its size. */
export class CodeFile {
  readonly #expiries: ExpiryReader
  #hasSurveyedDates = false

  private constructor(
    private readonly source: CsvSource,
    private readonly encoding: Encoding,
    private readonly layout: Layout,
    options: ReadingOptions,
  ) {
    this.#expiries = new ExpiryReader(options)
  }

  static async open(source: CsvSource, options: ReadingOptions): Promise<CodeFile> {
    const encoding = await encodingOf(source, options.encoding)
    return new CodeFile(source, encoding, await layoutOf(textOf(source, encoding)), options)
  }

  get hasHeader(): boolean {
    return this.layout.header.length > 0
  }

  get ignoredColumns(): string[] {
    const used = Object.values(this.layout.columns)
    const names = this.layout.header.filter((name, at) => name !== "" && !used.includes(at))
    return names.map((name) => (this.encoding === SOME_CODE_PAGE ? inCodePage(name) : name))
  }

  /** Throws, at any row, where the file as a whole cannot be read with certainty. */
  async *rows(): AsyncGenerator<CodeRow | SkippedRow> {
    for (const { row, cells } of this.layout.doubtfulTitles) {
      const message = `${quoted(cells.join(" ").trim())} was taken for a title. If it is a code, put the header code above it.`
      yield { row, reason: "invalid_row", message }
    }
    for await (const records of this.#records()) {
      for (const record of records) {
        let read = this.#read(record)
        if (read instanceof Ambiguity && read.option === "date_order" && !this.#hasSurveyedDates) {
          await this.#surveyDates()
          read = this.#read(record)
        }
        if (read instanceof Ambiguity) throw read.at(record.row)
        yield read
      }
    }
  }

  #records(): AsyncGenerator<CsvRecord[]> {
    return recordsOf(textOf(this.source, this.encoding), this.layout.delimiter, this.layout.start)
  }

  async #surveyDates(): Promise<void> {
    this.#hasSurveyedDates = true
    for await (const records of this.#records()) {
      for (const { cells } of records) this.#expiries.learnFrom(unmark(trimCode(this.#cell(cells, "expires_at"))))
    }
  }

  #cell(cells: readonly string[], field: Field): string {
    const column = this.layout.columns[field]
    return column === undefined ? "" : (cells[column] ?? "")
  }

  #read({ row, cells }: CsvRecord): CodeRow | SkippedRow | Ambiguity {
    const skip = (reason: SkippedRow["reason"], { problem }: Fault): SkippedRow => ({
      row,
      reason,
      message: `${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`,
    })
    const fault = this.#faultOfRow(cells)
    if (fault) return skip("invalid_row", fault)

    const texts = { code: "", limit: "", customer_email: "", expires_at: "" }
    for (const field of FIELDS) {
      const cell = this.#cell(cells, field)
      const text = this.encoding === SOME_CODE_PAGE ? inAnyCodePage(cell) : cell
      if (text instanceof Ambiguity) return text
      texts[field] = trimCode(text)
    }
    const code = readCode(texts.code)
    if (code instanceof Fault) return skip("invalid_code", code)
    const limit = readLimit(unmark(texts.limit), this.layout.delimiter)
    if (limit instanceof Fault) return skip("invalid_limit", limit)
    const customer_email = readEmail(unmark(texts.customer_email))
    if (customer_email instanceof Fault) return skip("invalid_customer_email", customer_email)
    const expires_at = this.#expiries.read(unmark(texts.expires_at))
    if (expires_at instanceof Fault) return skip("invalid_expires_at", expires_at)
    return expires_at instanceof Ambiguity ? expires_at : { row, code, limit, customer_email, expires_at }
  }

  #faultOfRow(cells: readonly string[]): Fault | undefined {
    const { header, columns, delimiter } = this.layout
    const codeColumn = columns.code ?? 0
    const width = Math.max(header.length, codeColumn + 1)
    if (cells.some((cell, at) => at >= width && cell !== "")) {
      return new Fault(`the row has more cells than there are columns. Quote a cell that holds ${quoted(delimiter)}`)
    }
    // Files that were joined end to end.
    const isHeader = header.length > 0 && header.every((name, at) => trimCode(cells[at] ?? "") === name)
    return isHeader ? new Fault("the row repeats the header") : undefined
  }
}
