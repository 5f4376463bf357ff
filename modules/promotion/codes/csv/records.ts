import { finished } from "node:stream/promises"
import { CsvError, Parser, type Options } from "csv-parse"
import { unreadableFile } from "./problems.js"

export interface CsvRecord {
  /** As a spreadsheet numbers it. */
  row: number
  cells: string[]
}

/** Where the records begin: how many characters and rows come before them. */
export interface Start {
  characters: number
  rows: number
}

export const DIALECT: Options = { record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, relax_quotes: true }
const MAX_ROW_CHARACTERS = 256 * 1024

/** Neither Excel's `sep=;` line nor the fence of a code block, copied along from a wiki, is data. */
export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === "" || /^(```[a-z]*|sep=.?)$/i.test(cell))
}

/** Takes each record as it is parsed, while the counts that give its row are still its own. */
class NumberingParser extends Parser {
  readonly records: CsvRecord[] = []

  constructor(
    delimiter: string,
    private readonly rowsBefore: number,
  ) {
    super({ ...DIALECT, delimiter, trim: true, skip_empty_lines: true })
    // Even when told to allow a row that is not as wide as the first, the parser builds an error for it, which takes
    // ten times as long as the row. So it is made to expect each row as it is.
    const { state } = this as { state?: { record: unknown[] } }
    if (state)
      Object.defineProperty(state, "expectedRecordLength", { get: () => state.record.length, set: () => undefined })
  }

  get rowsRead(): number {
    return this.rowsBefore + this.info.records + this.info.empty_lines
  }

  override push(cells: string[] | null): boolean {
    if (cells === null) return super.push(null)
    if (!isBlank(cells)) this.records.push({ row: this.rowsRead, cells })
    return true
  }
}

/** The rows that are not empty, a few at a time. */
export async function* recordsOf(
  text: AsyncIterable<string>,
  delimiter: string,
  start: Start,
): AsyncGenerator<CsvRecord[]> {
  const parser = new NumberingParser(delimiter, start.rows)
  const ended = finished(parser.resume())
  ended.catch(() => undefined)
  const brokenRow = (problem: string): Error => unreadableFile(`Row ${parser.rowsRead + 1} ${problem}.`)
  let [toSkip, rowLength] = [start.characters, 0]
  try {
    for await (const whole of text) {
      const piece = whole.slice(toSkip)
      toSkip -= whole.length - piece.length
      const rowsRead = parser.rowsRead
      await new Promise<void>((resolve, reject) => parser.write(piece, (error) => (error ? reject(error) : resolve())))
      rowLength = parser.rowsRead === rowsRead ? rowLength + piece.length : 0
      if (rowLength > MAX_ROW_CHARACTERS) throw brokenRow("is longer than the limit of 256 KB. Is a quote left open?")
      yield parser.records.splice(0)
    }
    parser.end()
    await ended
    yield parser.records
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const isOpen = error.code === "CSV_QUOTE_NOT_CLOSED"
    throw brokenRow(isOpen ? "opens a quote that is never closed" : "has text after a closing quote")
  } finally {
    parser.destroy()
  }
}
