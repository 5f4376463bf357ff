import { defineRoute, deletion, idParams } from "../../../../framework/http/index.js"
import { builtInBus, failedEvents } from "../resource.js"

export const GET = defineRoute({
  summary: "Get a failed event",
  permission: "system:read",
  params: idParams,
  query: failedEvents.query,
  response: failedEvents.response,
  handle(context) {
    builtInBus(context.scope)
    return failedEvents.retrieve(context, context.params.id)
  },
})

export const DELETE = defineRoute({
  summary: "Give up on a failed event",
  permission: "system:update",
  params: idParams,
  response: deletion,
  async handle({ params, scope }) {
    await builtInBus(scope).deleteFailedEvent(params.id)
    return { id: params.id, object: "failed_event", deleted: true }
  },
})
