import { defineRoute } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { IndexResponse } from "../response.js"

export const POST = defineRoute({
  summary: "Rebuild the index of automatic promotions on every instance",
  permission: "system:update",
  response: IndexResponse,
  async handle({ scope }) {
    const promotions = scope.resolve(Modules.PROMOTION)
    await promotions.rebuildIndex()
    return { index: await promotions.describeIndex() }
  },
})
