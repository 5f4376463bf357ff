import { open } from "node:fs/promises"
import { Command, Option } from "commander"
import { MedusaError } from "../../framework/errors.js"
import type { DateOrder, ImportReport } from "../../modules/promotion/codes/requests.js"
import { promotionArgument, promotionIdOf } from "../promotion-argument.js"
import { counted, print, progressLine } from "../terminal.js"
import { withApp } from "../with-app.js"

interface Options {
  encoding?: string
  dateOrder?: DateOrder
  timeZone?: string
}

export const codesImportCommand = new Command("codes:import")
  .description("give a promotion the unique codes of a CSV file")
  .addArgument(promotionArgument())
  .argument("<file>", "or - for standard input")
  .option("--encoding <name>", "such as windows-1252, where the file leaves it open")
  .addOption(new Option("--date-order <order>", "how to read 01/02/2031").choices(["dmy", "mdy", "ymd"]))
  .option("--time-zone <name>", "of dates and times that have no offset, such as Europe/Berlin")
  .action(async (promotion: string, path: string, { encoding, dateOrder, timeZone }: Options) => {
    const stream = path === "-" ? process.stdin : await streamOf(path)
    const report = await withApp(async (container) => {
      const { importPromotionCodesWorkflow } = await import("../../workflows/promotion-code/import-promotion-codes.js")
      const { withSpooledCsv } = await import("../../workflows/promotion-code/spool-csv.js")
      const promotion_id = await promotionIdOf(container, promotion)
      using progress = progressLine()
      const onProgress = (done: number): void => progress.show(`${counted(done, "row")} read`)
      const input = { promotion_id, encoding, date_order: dateOrder, time_zone: timeZone, onProgress }
      const run = await withSpooledCsv(stream, (csv) =>
        importPromotionCodesWorkflow(container).run({ input: { ...input, csv } }),
      )
      return run.result
    }).catch(nameTheFlag)
    printReport(report)
  })

async function streamOf(path: string): Promise<AsyncIterable<Uint8Array>> {
  const file = await open(path).catch((cause: unknown) => {
    throw (cause as NodeJS.ErrnoException).code === "ENOENT" ? new Error(`There is no file ${path}.`) : cause
  })
  if ((await file.stat()).isDirectory()) throw new Error(`${path} is a folder. Name a CSV file.`)
  return file.createReadStream()
}

function nameTheFlag(error: unknown): never {
  const option = error instanceof MedusaError ? error.details?.option : undefined
  if (!(error instanceof Error) || typeof option !== "string") throw error
  throw new Error(error.message.replace(`the option ${option}`, `--${option.replace("_", "-")}`), { cause: error })
}

function printReport({ created, skipped, skipped_count, ignored_columns }: ImportReport): void {
  for (const { row, message } of skipped) print(`Row ${row}: ${message}`)
  if (skipped_count > skipped.length) print(`And ${counted(skipped_count - skipped.length, "more row")} like these.`)
  for (const name of ignored_columns) print(`The column ${JSON.stringify(name)} was not read.`)
  print(`Imported ${counted(created, "code")}, and skipped ${counted(skipped_count, "row")}.`)
}
