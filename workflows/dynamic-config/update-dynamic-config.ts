import { isDeepStrictEqual } from "node:util"
import { Modules } from "../../framework/index.js"
import {
  createHook,
  createStep,
  createWorkflow,
  emitEventStep,
  StepResponse,
  transform,
  WorkflowResponse,
} from "../../framework/workflows/index.js"
import type { ConfigValueMap } from "../../modules/dynamic-config/index.js"
import { recordAuditStep } from "../audit/record-audit.js"

export interface UpdateDynamicConfigInput {
  /** All that is to be saved: a key that is left out goes back to its default. */
  values: ConfigValueMap
  additional_data?: Record<string, unknown>
}

const saveDynamicConfigStep = createStep(
  "save-dynamic-config",
  async (values: ConfigValueMap, { container }) => {
    const { replaced, before, after } = await container.resolve(Modules.DYNAMIC_CONFIG).replaceValues(values)
    const keys = Object.keys({ ...before, ...after }).filter((key) => !isDeepStrictEqual(before[key], after[key]))
    return new StepResponse({ before, after, keys }, replaced)
  },
  (replaced, { container }) => container.resolve(Modules.DYNAMIC_CONFIG).saveValues(replaced),
)

export const updateDynamicConfigWorkflow = createWorkflow(
  { name: "update-dynamic-config", atomic: true },
  (input: UpdateDynamicConfigInput) => {
    const saved = saveDynamicConfigStep(input.values)
    const changes = transform(saved, ({ before, after }) => [{ id: "dynamic_config", before, after }])
    recordAuditStep({ resource: "dynamic_config", action: "update", changes })
    const events = transform(saved, ({ keys }) => (keys.length > 0 ? [{ keys }] : []))
    emitEventStep({ eventName: "dynamic_config.updated", data: events })
    const updated = createHook("dynamicConfigUpdated", {
      values: saved.after,
      keys: saved.keys,
      additional_data: input.additional_data,
    })
    return new WorkflowResponse(saved.after, { hooks: [updated] })
  },
)
