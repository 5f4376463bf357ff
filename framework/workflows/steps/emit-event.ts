import type { EmitOptions } from "../../events/event-bus.js"
import { emissionsOf, eventOf, type Emission } from "../../events/outgoing-events.js"
import { addConfigurable, type Step } from "../composing/create-step.js"
import { compileTemplate } from "../composing/template.js"
import type { StepResult } from "../composing/workflow-data.js"
import type { StepContext } from "../plan.js"
import { StepCall } from "../running/step-call.js"

export interface EmitEventInput {
  eventName: string
  /** An array emits one event for each item. */
  data?: unknown
  options?: EmitOptions
}

async function invoke(input: unknown, context: StepContext): Promise<Emission[] | undefined> {
  const { eventName: name, data, options } = input as EmitEventInput
  const events = (Array.isArray(data) ? data : [data]).map((item: unknown) => ({ name, data: item, options }))
  // Checked now, so that an event which cannot be stored fails this step and not the end of the run.
  if (StepCall.frameOf(context).journal)
    return emissionsOf(events).map((event) => ({ ...event, data: eventOf(event).data }))
  await context.container.resolve("event_bus").emit(events)
  return undefined
}

/** The events are stored with the workflow's success, so a workflow that fails emits nothing. */
export const emitEventStep: Step<EmitEventInput, void> = (input) =>
  addConfigurable({
    kind: "step",
    id: "emit-event-step",
    options: {},
    input: compileTemplate(input),
    invoke,
    compensate: undefined,
    holdsEvents: true,
  }) as StepResult<void>
