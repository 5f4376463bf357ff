import { defineRoute } from "../../../framework/http/index.js"
import { builtInBus, failedEvents } from "./resource.js"

export const GET = defineRoute({
  summary: "List the events that a subscriber could not take",
  permission: "system:read",
  query: failedEvents.listQuery,
  response: failedEvents.listResponse,
  handle(context) {
    builtInBus(context.scope)
    return failedEvents.list(context)
  },
})
