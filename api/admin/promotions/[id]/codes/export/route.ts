import { pipeline } from "node:stream/promises"
import { defineRoute, idParams } from "../../../../../../framework/http/index.js"
import { Modules } from "../../../../../../framework/index.js"

export const GET = defineRoute({
  summary: "Export a promotion's unique codes as CSV",
  permission: "promotion_code:read",
  params: idParams,
  produces: "text/csv",
  async handle({ params, scope, res }) {
    const csv = await scope.resolve(Modules.PROMOTION).uniqueCodes.export(params.id)
    await pipeline(csv, res.attachment(`codes-${params.id}.csv`))
  },
})
