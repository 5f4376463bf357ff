import { Command } from "commander"
import { positiveInteger } from "../arguments.js"
import { promotionArgument, promotionIdOf } from "../promotion-argument.js"
import { counted, print, progressLine } from "../terminal.js"
import { withApp } from "../with-app.js"

interface Options {
  count: number
  prefix?: string
  length?: number
  limit?: number
  expiresAt?: string
}

export const codesGenerateCommand = new Command("codes:generate")
  .description("give a promotion random unique codes")
  .addArgument(promotionArgument())
  .requiredOption("-n, --count <number>", "how many, up to 1000000", positiveInteger)
  .option("--prefix <text>", "put before each code")
  .option("--length <number>", "of the random part (default: 10)", positiveInteger)
  .option("--limit <number>", "how often each can be used (default: 1)", positiveInteger)
  .option("--expires-at <time>", "such as 2031-03-01 or 2031-03-01T09:00:00Z")
  .action((promotion: string, { expiresAt, ...options }: Options) =>
    withApp(async (container) => {
      const { generatePromotionCodesWorkflow } =
        await import("../../workflows/promotion-code/generate-promotion-codes.js")
      const promotion_id = await promotionIdOf(container, promotion)
      using progress = progressLine()
      const onProgress = (done: number): void =>
        progress.show(`${done.toLocaleString("en")} of ${counted(options.count, "code")}`)
      const input = { promotion_id, ...options, expires_at: expiresAt, onProgress }
      const { result } = await generatePromotionCodesWorkflow(container).run({ input })
      progress.show("")
      print(`Generated ${counted(result.created, "code")}.`)
    }),
  )
