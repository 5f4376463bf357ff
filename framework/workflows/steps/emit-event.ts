import type { EmitOptions } from "../../events/event-bus.js"
import { createStep } from "../composing/create-step.js"

export interface EmitEventInput {
  eventName: string
  /** An array emits one event for each item. */
  data?: unknown
  options?: EmitOptions
}

export const emitEventStep = createStep("emit-event-step", async (input: EmitEventInput, { container }) => {
  const { eventName: name, options } = input
  const items: unknown[] = Array.isArray(input.data) ? input.data : [input.data]
  await container.resolve("event_bus").emit(items.map((data) => ({ name, data, options })))
})
