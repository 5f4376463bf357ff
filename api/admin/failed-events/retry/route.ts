import { defineRoute, label, z } from "../../../../framework/http/index.js"
import { builtInBus } from "../resource.js"

export const POST = defineRoute({
  summary: "Deliver failed events again: all, or those of one name or subscriber",
  permission: "system:update",
  body: z.strictObject({ name: label.optional(), subscriber_id: label.optional() }),
  response: z.object({ retried: z.int() }),
  handle: async ({ body, scope }) => ({ retried: await builtInBus(scope).retryFailedEvents(body) }),
})
