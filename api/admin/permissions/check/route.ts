import { defineRoute, z } from "../../../../framework/http/index.js"
import { GrantText } from "../../../../modules/rbac/index.js"
import { explainDecision } from "../../../../workflows/role/explain-decision.js"

export const POST = defineRoute({
  summary: "Say whether a user or a key may do something, and why",
  description: "`permission` is a name such as `promotion:update`, or a route such as `POST /promotions/:id`.",
  permission: "role:read",
  body: z.strictObject({ actor_id: z.string(), permission: GrantText }),
  response: z.object({
    allowed: z.boolean(),
    granted_by: z.array(z.object({ role_id: z.string(), grant: z.string() })),
  }),
  handle: ({ body, scope }) => explainDecision(scope, body.actor_id, body.permission),
})
