import { defineRoute, idParams } from "../../../../../../framework/http/index.js"
import { Modules } from "../../../../../../framework/index.js"
import { ImportReport, ReadingOptions } from "../../../../../../modules/promotion/codes/requests.js"
import { importPromotionCodesWorkflow } from "../../../../../../workflows/promotion-code/import-promotion-codes.js"
import { withSpooledCsv } from "../../../../../../workflows/promotion-code/spool-csv.js"
import { declaredEncodingOf, uploadOf } from "./upload.js"

export const POST = defineRoute({
  summary: "Import unique codes from a CSV file",
  description:
    "The body is the file, of up to 100 MB: a column `code`, and optionally `limit`, `customer_email` and `expires_at`.",
  permission: "promotion_code:create",
  params: idParams,
  query: ReadingOptions,
  consumes: "text/csv",
  response: ImportReport,
  async handle({ params, query, scope, req }) {
    await scope.resolve(Modules.PROMOTION).uniqueCodes.requirePromotion(params.id)
    const { result } = await withSpooledCsv(uploadOf(req), (csv) =>
      importPromotionCodesWorkflow(scope).run({
        input: { promotion_id: params.id, csv, encoding: declaredEncodingOf(req), ...query },
      }),
    )
    const { promotion_id, created_at, ...report } = result
    return report
  },
})
