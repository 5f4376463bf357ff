import { createWriteStream } from "node:fs"
import { open, rename, rm, stat } from "node:fs/promises"
import { pipeline } from "node:stream/promises"
import { Command } from "commander"
import { promotionArgument, promotionIdOf } from "../promotion-argument.js"
import { counted, note, progressLine } from "../terminal.js"
import { withApp } from "../with-app.js"

export const codesExportCommand = new Command("codes:export")
  .description("write a promotion's unique codes as CSV")
  .addArgument(promotionArgument())
  .argument("[file]", "replaced if it exists; - for standard output", "-")
  .action(async (promotion: string, path: string) => {
    const unfinished = `${path}.${process.pid}.part`
    let count = 0
    await withApp(async (container) => {
      using progress = progressLine()
      const id = await promotionIdOf(container, promotion)
      const csv = await container.resolve("promotion").uniqueCodes.export(id, (done) => {
        count = done
        if (path !== "-" || !process.stdout.isTTY) progress.show(counted(done, "code"))
      })
      await (path === "-" ? pipeline(csv, process.stdout, { end: false }) : writeWhole(csv, path, unfinished))
    }).finally(() => rm(unfinished, { force: true }))
    note(`Exported ${counted(count, "code")}.`)
  })

/** Half an export must not look like a whole one, so the file gets its name last. */
async function writeWhole(csv: AsyncIterable<string>, path: string, unfinished: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined)
  const isPipeOrDevice = existing?.isFile() === false || path.startsWith("/dev/")
  if (isPipeOrDevice) return pipeline(csv, createWriteStream(path))
  const file = await open(unfinished, "wx", 0o600).catch((cause: unknown) => {
    throw new Error(`${path} cannot be written (${(cause as NodeJS.ErrnoException).code ?? ""}).`, { cause })
  })
  await pipeline(csv, file.createWriteStream())
  await rename(unfinished, path)
}
