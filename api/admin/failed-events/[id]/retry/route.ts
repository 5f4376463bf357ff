import { defineRoute, idParams, z } from "../../../../../framework/http/index.js"
import { builtInBus } from "../../resource.js"

export const POST = defineRoute({
  summary: "Deliver a failed event to its subscriber again",
  permission: "system:update",
  params: idParams,
  response: z.object({ retried: z.int() }),
  async handle({ params, scope }) {
    await builtInBus(scope).retryFailedEvent(params.id)
    return { retried: 1 }
  },
})
