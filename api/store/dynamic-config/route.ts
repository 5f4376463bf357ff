import { defineRoute, jsonObject } from "../../../framework/http/index.js"
import { Modules } from "../../../framework/index.js"

export const GET = defineRoute({
  summary: "Get the dynamic config as nested JSON, without private and inactive groups",
  permission: "authenticated",
  response: jsonObject,
  handle: ({ scope }) => scope.resolve(Modules.DYNAMIC_CONFIG).getStoreConfig(),
})
