import { defineResource } from "../../../framework/http/index.js"
import { type MedusaContainer, MedusaError, Modules } from "../../../framework/index.js"
import { EventBusService, FailedEvent } from "../../../modules/event-bus/index.js"

export const failedEvents = defineResource({
  model: FailedEvent,
  filters: { id: "many", event_id: "many", name: "many", subscriber_id: "many", created_at: "operators" },
})

export function builtInBus(scope: MedusaContainer): EventBusService {
  const bus = scope.resolve(Modules.EVENT_BUS, { allowUnregistered: true })
  if (bus instanceof EventBusService) return bus
  throw new MedusaError("not_allowed", "This app does not use the built-in event bus, which keeps the failed events.")
}
