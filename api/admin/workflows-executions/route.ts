import { defineRoute } from "../../../framework/http/index.js"
import { executions } from "./resource.js"

export const GET = defineRoute({
  summary: "List the runs of durable workflows",
  permission: "system:read",
  query: executions.listQuery,
  response: executions.listResponse,
  handle: (context) => executions.list(context),
})
