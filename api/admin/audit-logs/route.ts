import { defineResource, defineRoute } from "../../../framework/http/index.js"
import { AuditLog } from "../../../modules/audit/index.js"

const auditLogs = defineResource({
  model: AuditLog,
  fields: ["actor_id", "actor_type", "action", "resource", "resource_id", "before", "after", "created_at"],
  filters: {
    id: "many",
    actor_id: "many",
    action: "many",
    resource: "many",
    resource_id: "many",
    created_at: "operators",
  },
})

export const GET = defineRoute({
  summary: "List who changed what",
  permission: "audit:read",
  query: auditLogs.listQuery,
  response: auditLogs.listResponse,
  handle: (context) => auditLogs.list(context),
})
