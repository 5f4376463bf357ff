import { invalidData, validate } from "../../../framework/index.js"
import { CODES_PER_STATEMENT, inCodeBatch, type BatchId, type CodeDependencies } from "./code-batch.js"
import { CodeFile, type CodeRow } from "./csv/code-file.js"
import { quoted, unreadableFile } from "./csv/problems.js"
import { ReadingOptions, type ImportCodesInput, type ImportReport, type SkippedRow } from "./requests.js"

const LISTED_PER_REASON = 1000
const CLASHES = { duplicate: "is on an earlier row", already_exists: "is in use already" }

/** Counts every skipped row, and lists enough of each reason that a million duplicates hide no other fault. */
class SkippedRows {
  count = 0
  readonly #byReason = new Map<string, SkippedRow[]>()

  add(skipped: SkippedRow): void {
    this.count++
    const listed = this.#byReason.get(skipped.reason) ?? []
    if (listed.length < LISTED_PER_REASON) listed.push(skipped)
    this.#byReason.set(skipped.reason, listed)
  }

  list(): SkippedRow[] {
    return [...this.#byReason.values()].flat().sort((a, b) => a.row - b.row)
  }
}

export function importCodes(
  dependencies: CodeDependencies,
  { promotion_id, onProgress, csv, ...options }: ImportCodesInput,
): Promise<{ batch: BatchId; report: ImportReport }> {
  return inCodeBatch(dependencies, promotion_id, async (batch) => {
    const isSource = typeof csv === "string" || typeof csv === "function" || (csv as unknown) instanceof Uint8Array
    if (!isSource) throw invalidData("csv: expected text, bytes, or a function that opens a stream.")
    const file = await CodeFile.open(csv, validate(ReadingOptions, options, "input"))
    const skipped = new SkippedRows()
    await storeWhileReading(file, skipped, async (rows) => {
      const refused = await batch.add(rows)
      for (const one of rows) {
        const reason = refused.get(one)
        if (reason) skipped.add({ row: one.row, reason, message: `${quoted(one.code)} ${CLASHES[reason]}.` })
      }
      onProgress?.(batch.created + skipped.count)
    })
    const { created } = batch
    if (created + skipped.count === 0 && !file.hasHeader) throw unreadableFile("The file is empty.")
    const report = { created, skipped: skipped.list(), skipped_count: skipped.count }
    return { batch: batch.id, report: { ...report, ignored_columns: file.ignoredColumns } }
  })
}

/** Reading and storing take about equally long, so the next rows are read while the database stores the last. */
async function storeWhileReading(
  file: CodeFile,
  skipped: SkippedRows,
  store: (rows: CodeRow[]) => Promise<void>,
): Promise<void> {
  const waiting: CodeRow[] = []
  let storing = Promise.resolve()
  try {
    for await (const row of file.rows()) {
      if ("reason" in row) skipped.add(row)
      else if (waiting.push(row) === CODES_PER_STATEMENT) {
        await storing
        storing = store(waiting.splice(0))
        // Its failure is met at the next await, and must not count as unhandled until then.
        storing.catch(() => undefined)
      }
    }
  } finally {
    await storing
  }
  await store(waiting)
}
