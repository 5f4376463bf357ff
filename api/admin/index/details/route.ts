import { defineRoute } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { IndexResponse } from "../response.js"

export const GET = defineRoute({
  summary: "Show the size and age of this instance's index of automatic promotions",
  permission: "system:read",
  response: IndexResponse,
  handle: async ({ scope }) => ({ index: await scope.resolve(Modules.PROMOTION).describeIndex() }),
})
