import { CsvError, parse } from "csv-parse/sync"
import { columnsOf, fieldNamed, isOwnName, type Columns } from "./columns.js"
import { quoted, unreadableFile } from "./problems.js"
import { DIALECT, isBlank, type CsvRecord, type Start } from "./records.js"

export interface Layout {
  delimiter: string
  start: Start
  /** Empty for a bare list. */
  header: string[]
  columns: Columns
  /** Rows before `start` that may have been meant as codes. */
  doubtfulTitles: CsvRecord[]
}

interface SampleRow extends CsvRecord {
  filled: string[]
  /** Where the next row begins. */
  end: Start
}

interface Sample {
  delimiter: string
  rows: SampleRow[]
}

const DELIMITERS = [",", ";", "\t", "|"]
const SAMPLE_CHARACTERS = 64 * 1024
const SAMPLE_ROWS = 100

/** Finds the delimiter and the header from the first rows. */
export async function layoutOf(text: AsyncIterable<string>): Promise<Layout> {
  let head = ""
  for await (const piece of text) if ((head += piece).length > SAMPLE_CHARACTERS) break
  if (head.includes("\0")) throw unreadableFile("The file is not text: it holds NUL characters. Save it as CSV.")
  const samples = DELIMITERS.map((delimiter) => ({ delimiter, rows: sampleOf(Buffer.from(head), delimiter) }))
  // Of equally good readings, the first is then the one whose delimiter occurs most.
  samples.sort((a, b) => splitCountOf(b) - splitCountOf(a))
  const candidates = samples.flatMap((sample) =>
    sample.rows.map((row) => ({ sample, row, score: scoreOf(row, sample) })),
  )
  const [best] = candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
  return best ? withHeader(best.sample, best.row) : asBareList(samples[0] ?? { delimiter: ",", rows: [] })
}

function sampleOf(head: Buffer, delimiter: string): SampleRow[] {
  const rows: SampleRow[] = []
  const keep = (record: string[], info: { records: number; empty_lines: number; bytes: number }): null => {
    const cells = record.map((cell) => cell.trim())
    const filled = cells.filter((cell) => cell !== "")
    const row = info.records + info.empty_lines
    const end = { rows: row, characters: head.toString("utf8", 0, info.bytes).length }
    if (!isBlank(cells)) rows.push({ row, cells, filled, end })
    return null
  }
  try {
    parse(head, { ...DIALECT, delimiter, ltrim: true, skip_empty_lines: true, to: SAMPLE_ROWS, on_record: keep })
  } catch (error) {
    // The sample may end inside a quote. A fault in the file itself is met again when it is read.
    if (!(error instanceof CsvError)) throw error
  }
  return rows
}

function splitCountOf({ rows, delimiter }: Sample): number {
  // A bar is at home inside a code, so it counts only where a header needs it.
  return delimiter === "|" ? -1 : rows.filter(({ cells }) => cells.length > 1).length
}

/** How much a row looks like the header. A title may be "Codes", and a code may be "COUPON". */
function scoreOf(row: SampleRow, { rows }: Sample): number {
  const fields = new Set(row.filled.map(fieldNamed))
  if (!fields.has("code")) return 0
  const hasOwnName = row.filled.some((name) => isOwnName(name, "code"))
  const isBelowTitlesOnly = rows.every((other) => other.row >= row.row || /\s/.test(other.filled.join(" ")))
  if (row.filled.length === 1 && !hasOwnName && !isBelowTitlesOnly) return 0
  fields.delete(undefined)
  return 4 * fields.size + (row.filled.length > 1 ? 2 : 0) + (hasOwnName ? 1 : 0)
}

function withHeader({ delimiter, rows }: Sample, header: SampleRow): Layout {
  const isOneWord = ({ filled }: SampleRow): boolean => !/\s/.test(filled.join(" "))
  const above = header.filled.length === 1 ? rows.filter(({ row }) => row < header.row) : []
  const columns = columnsOf(header.cells)
  return { delimiter, start: header.end, header: header.cells, columns, doubtfulTitles: above.filter(isOneWord) }
}

function asBareList({ delimiter, rows }: Sample): Layout {
  const titles = rows.slice(0, titleCountOf(rows))
  const list = rows.slice(titles.length)
  const wide = list.find(({ filled }) => filled.length > 1)
  if (wide) {
    const found = wide.filled.slice(0, 6).map(quoted).join(", ")
    throw unreadableFile(
      `No column is named code. Row ${wide.row} has ${found}. Add a header, or list one code a line.`,
    )
  }
  const start = titles.at(-1)?.end ?? { characters: 0, rows: 0 }
  const code = list[0]?.cells.findIndex((cell) => cell !== "") ?? 0
  return { delimiter, start, header: [], columns: { code }, doubtfulTitles: titles }
}

/** Stored as a code, a title would be one that anybody can guess. It shows by being unlike all that follows. */
function titleCountOf(rows: readonly SampleRow[]): number {
  const texts = rows.map(({ filled }) => filled.join(" "))
  const isProse = (text: string): boolean => /\s|:$|^\p{Lu}\p{Ll}+$|\p{Ll}codes?$/u.test(text)
  const count = texts.findIndex((text) => !isProse(text))
  const isUnlikeTheRest = count > 0 && !texts.slice(count, -1).some(isProse)
  return isUnlikeTheRest && !rows[count - 1]?.filled[1]?.includes("@") ? count : 0
}
