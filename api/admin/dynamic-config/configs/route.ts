import { defineRoute, jsonObject, z } from "../../../../framework/http/index.js"
import { Modules } from "../../../../framework/index.js"
import { ConfigValueMap, DynamicConfigSnapshot } from "../../../../modules/dynamic-config/index.js"
import { updateDynamicConfigWorkflow } from "../../../../workflows/dynamic-config/update-dynamic-config.js"

// Only the module knows which type each key has, so it is left to say what is wrong.
const Values = jsonObject.describe(ConfigValueMap.description ?? "").transform((values) => values as ConfigValueMap)

export const GET = defineRoute({
  summary: "Get the dynamic config's schema and values",
  permission: "dynamic_config:read",
  response: DynamicConfigSnapshot,
  handle: ({ scope }) => scope.resolve(Modules.DYNAMIC_CONFIG).getSnapshot(),
})

export const POST = defineRoute({
  summary: "Replace the dynamic config's saved values",
  description: "A key that `values` leaves out goes back to its default. Without `values`, nothing changes.",
  permission: "dynamic_config:update",
  body: z.strictObject({ values: Values.optional(), additional_data: jsonObject.optional() }),
  response: z.object({ success: z.literal(true) }),
  async handle({ body: { values, additional_data }, scope }) {
    if (values) await updateDynamicConfigWorkflow(scope).run({ input: { values, additional_data } })
    return { success: true as const }
  },
})
